package igdp.cluster;

import igdp.ModelException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a standalone Spark master listens. */
public record ClusterAddress(String host, int port) {
    private static final Pattern FORM =
            Pattern.compile("spark://([A-Za-z0-9][A-Za-z0-9.-]*|\\[[0-9A-Fa-f:.]+]):([0-9]{1,5})/?");

    private static final int HIGHEST_PORT = 65_535;

    public static ClusterAddress parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        int port = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
        if (port < 1 || port > HIGHEST_PORT) {
            throw new ModelException(
                    "'" + text + "' is not the address of a standalone Spark master.",
                    "Write it as spark://host:7077, with the host and the port that the master's log gives.");
        }
        return new ClusterAddress(parts.group(1), port);
    }

    @Override
    public String toString() {
        return "spark://" + host + ":" + port;
    }
}
