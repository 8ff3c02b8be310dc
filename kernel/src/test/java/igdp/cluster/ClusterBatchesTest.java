package igdp.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.reformulation.Effort;
import igdp.solver.LinearSession;
import igdp.solver.Monitor;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ClusterBatchesTest {
    private static final Effort UNLIMITED = new Effort(false, 2, () -> false);
    private static final Semaphore BEGUN = new Semaphore(0);
    private static final Semaphore STOPPED = new Semaphore(0);

    @AutoClose
    private final ThreadCluster cluster = new ThreadCluster();

    private final ClusterBatches batches = new ClusterBatches(cluster);

    private record Squaring() implements Routine<Integer, Integer> {
        @Override
        public Integer solve(Integer task, LinearSession session, Monitor monitor) {
            return task * task;
        }
    }

    private record Measuring() implements Routine<byte[], Integer> {
        @Override
        public Integer solve(byte[] task, LinearSession session, Monitor monitor) {
            return task.length;
        }
    }

    private record NamingTheSession() implements Routine<Integer, Integer> {
        @Override
        public Integer solve(Integer task, LinearSession session, Monitor monitor) {
            return System.identityHashCode(session);
        }
    }

    private record Endless() implements Routine<Integer, Integer> {
        @Override
        public Integer solve(Integer task, LinearSession session, Monitor monitor) {
            BEGUN.release();
            while (!monitor.shouldStop()) {
                LockSupport.parkNanos(1_000_000);
            }
            STOPPED.release();
            return task;
        }
    }

    private static List<Integer> squares(int count) {
        return IntStream.range(0, count).mapToObj(k -> k * k).toList();
    }

    @Test
    void thousandsOfTasksTravelInAFewBatches() {
        assertEquals(squares(5000), batches.run(5000, k -> k, new Squaring(), UNLIMITED));
        assertTrue(cluster.received.size() <= 10, "batches: " + cluster.received.size());
        assertEquals(List.of("The cluster at spark://test:1 solved 5000 blocks."), batches.notes());
    }

    @Test
    void largeTasksAreSentAFewAtATime() {
        int size = Round.MOST_BYTES_IN_BATCH / 2;

        List<Integer> sizes = batches.run(30, k -> new byte[size + k], new Measuring(), UNLIMITED);

        assertEquals(IntStream.range(size, size + 30).boxed().toList(), sizes);
        assertTrue(cluster.received.stream().allMatch(parcel -> parcel.task.length < 3 * size));
        assertTrue(cluster.mostWaiting.get() < 3 * cluster.slots(), "waiting: " + cluster.mostWaiting);
    }

    @Test
    void aBatchFindsItsSessionAgainInTheSameSolveOnly() {
        List<Integer> first = batches.run(6, k -> k, new NamingTheSession(), UNLIMITED);

        assertEquals(first, batches.run(6, k -> k, new NamingTheSession(), UNLIMITED));
        assertNotEquals(first, new ClusterBatches(cluster).run(6, k -> k, new NamingTheSession(), UNLIMITED));
    }

    @Test
    void aRoundThatThisMachineCanBeginAtOnceStaysHere() {
        assertFalse(batches.suits(3, UNLIMITED));
        assertTrue(batches.suits(4, UNLIMITED));
        assertFalse(batches.suits(16, new Effort(false, 16, () -> false)));
    }

    @Test
    void whatALostClusterLeavesIsSolvedHere() {
        cluster.lifetime = 2;

        assertEquals(squares(60), batches.run(60, k -> k, new Squaring(), UNLIMITED));
        assertFalse(batches.suits(60, UNLIMITED));
        assertEquals(
                List.of(
                        "The cluster at spark://test:1 solved 20 blocks.",
                        "The executors are gone. The remaining blocks were solved on this machine. Start others."),
                batches.notes());
    }

    @Test
    void theEndOfTheEffortCancelsWhatIsUnderWay() {
        Effort untilBegun = new Effort(false, 1, () -> BEGUN.availablePermits() > 0);

        assertEquals(Collections.nCopies(12, null), batches.run(12, k -> k, new Endless(), untilBegun));
        STOPPED.acquireUninterruptibly();
    }
}
