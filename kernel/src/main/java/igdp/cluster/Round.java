package igdp.cluster;

import igdp.ModelException;
import igdp.reformulation.Batches;
import igdp.reformulation.Effort;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One round of small tasks on a cluster. Batches are made and sent in waves while earlier ones are solved, and no wave is
 * made while much is under way. So the memory that it takes does not grow with the round.
 */
final class Round<T extends Serializable, A extends Serializable> {
    /** Several batches for each slot even out the ends of a round, where some take longer than others. */
    private static final int BATCHES_PER_SLOT = 3;

    private static final int MOST_TASKS_IN_BATCH = 512;
    static final int MOST_BYTES_IN_BATCH = 4 << 20;
    private static final int MOST_BATCHES_IN_WAVE = 32;
    private static final long MOST_BYTES_UNDER_WAY = 128L << 20;
    private static final int POLL_MILLIS = 20;

    private final Cluster cluster;
    private final String solve;
    private final IntFunction<T> tasks;
    private final Routine<T, A> routine;
    private final Effort effort;
    private final List<@Nullable A> answers;

    private final Deque<Span> unsent = new ArrayDeque<>();
    private final BlockingQueue<Sent> replied = new LinkedBlockingQueue<>();
    private final List<Runnable> cancellations = new ArrayList<>();
    private int underWay;
    private long bytesUnderWay;

    /** The tasks from {@code first} to before {@code end}. */
    private record Span(int first, int end) {}

    private record Sent(Span span, Parcel parcel) {}

    Round(
            Cluster cluster,
            String solve,
            IntFunction<T> tasks,
            Routine<T, A> routine,
            Effort effort,
            List<@Nullable A> answers) {
        this.cluster = cluster;
        this.solve = solve;
        this.tasks = tasks;
        this.routine = routine;
        this.effort = effort;
        this.answers = answers;
        int count = answers.size();
        int each = Math.min(MOST_TASKS_IN_BATCH, (count - 1) / (BATCHES_PER_SLOT * cluster.slots()) + 1);
        for (int first = 0; first < count; first += each) {
            unsent.add(new Span(first, Math.min(count, first + each)));
        }
    }

    /** Fills in the answers until the effort is exhausted. Gives the cluster's failure, if that has ended it. */
    @Nullable
    ModelException run() {
        try {
            while ((underWay > 0 || !unsent.isEmpty()) && !effort.isExhausted()) {
                List<Sent> wave = hasRoom() ? pack() : List.of();
                try {
                    send(wave);
                    receive(wave.isEmpty() ? POLL_MILLIS : 0);
                } catch (ModelException failure) {
                    return failure;
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } finally {
            cancellations.forEach(Runnable::run);
        }
        return null;
    }

    private boolean hasRoom() {
        return !unsent.isEmpty() && underWay < 2 * cluster.slots() && bytesUnderWay < MOST_BYTES_UNDER_WAY;
    }

    private List<Sent> pack() {
        List<Span> spans = new ArrayList<>();
        while (!unsent.isEmpty() && spans.size() < Math.min(MOST_BATCHES_IN_WAVE, cluster.slots())) {
            spans.add(unsent.remove());
        }
        List<@Nullable Sent> wave = Batches.run(spans.size(), 1, effort, (place, unused) -> pack(spans.get(place)));
        for (int place = spans.size() - 1; place >= 0; place--) {
            Sent packed = wave.get(place);
            int rest = packed == null ? spans.get(place).first : packed.span.end;
            if (rest < spans.get(place).end) {
                unsent.addFirst(new Span(rest, spans.get(place).end));
            }
        }
        return wave.stream().filter(Objects::nonNull).toList();
    }

    /** Packs as many of the tasks as fit in a batch, and at least one. */
    private Sent pack(Span span) {
        List<byte[]> encoded = new ArrayList<>();
        long bytes = 0;
        while (span.first + encoded.size() < span.end && bytes < MOST_BYTES_IN_BATCH) {
            byte[] task = Wire.encode(tasks.apply(span.first + encoded.size()));
            encoded.add(task);
            bytes += task.length;
        }
        // Rounds of the same size are mostly over the same blocks.
        String key = solve + "/" + answers.size() + "/" + span.first;
        return new Sent(
                new Span(span.first, span.first + encoded.size()),
                new Parcel(new Batch<>(routine, key, encoded), key, false));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The queue gets every reply, and every failure.
    private void send(List<Sent> wave) {
        if (!wave.isEmpty()) {
            cancellations.add(cluster.submit(wave.stream().map(Sent::parcel).toList()));
        }
        for (Sent sent : wave) {
            underWay++;
            bytesUnderWay += sent.parcel.task.length;
            sent.parcel.reply.whenComplete((reply, failure) -> replied.add(sent));
        }
    }

    @SuppressWarnings("unchecked") // The routine has made them.
    private void receive(int patienceMillis) throws InterruptedException {
        Sent sent = replied.poll(patienceMillis, TimeUnit.MILLISECONDS);
        if (sent == null) {
            cluster.requireAlive();
        }
        for (; sent != null; sent = replied.poll()) {
            underWay--;
            bytesUnderWay -= sent.parcel.task.length;
            List<A> own = sent.parcel.answer(ArrayList.class);
            for (int place = 0; place < own.size(); place++) {
                answers.set(sent.span.first + place, own.get(place));
            }
        }
    }
}
