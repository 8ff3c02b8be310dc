package igdp.dsl.series;

import igdp.dsl.input.TableData;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A table with its periods, which are worked out once for each zone in which a timeline asks for them. */
public final class DatedTable {
    private final TableData data;
    private final Map<@Nullable ZoneId, Periods> periods = new HashMap<>();

    public DatedTable(TableData data) {
        this.data = data;
    }

    TableData data() {
        return data;
    }

    synchronized Periods periods(@Nullable ZoneId zone) {
        return periods.computeIfAbsent(zone, any -> new Periods(data, zone));
    }
}
