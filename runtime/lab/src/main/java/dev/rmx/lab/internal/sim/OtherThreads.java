package dev.rmx.lab.internal.sim;

import akka.actor.ActorCell;
import akka.actor.WrappedMessage;
import dev.rmx.nucleus.internal.object.BodyThreads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes in what threads outside the simulation send. Once one has been heard from, each run waits for them whenever it
 * comes to rest, so that virtual time does not run ahead of their work. That is a good guess and no more, since it
 * goes by the threads' states.
 */
final class OtherThreads {
    private static final long LONGEST_WAIT = Duration.ofSeconds(2).toNanos();
    private static final long FIRST_GRACE = Duration.ofMillis(1).toNanos();
    private static final long GRACE_AFTER_FAILURE = Duration.ofMillis(20).toNanos();
    private static final long POLL = 100_000;

    /** A run with a recurring timer rests thousands of times, and cannot pause at each. */
    private static final int MOST_GRACES = 200;

    /** Threads race, so what they sent is put in the order of {@code key}. */
    private record Sent(Thread thread, Runnable action, boolean isOwnSender, String key) {}

    private final Queue<Sent> sent = new ConcurrentLinkedQueue<>();
    private final Set<Thread> ignored = ConcurrentHashMap.newKeySet();
    private final Set<Thread> older = Set.copyOf(PoolThreads.all());
    private final Set<String> pools = ConcurrentHashMap.newKeySet();
    private volatile boolean isHeardFrom;
    private boolean waits;
    private boolean hasRunWithoutWaiting;
    private long grace = FIRST_GRACE;
    private int gracesLeft;

    /** From any thread. A task's thread that outlives its run has nobody left to tell. */
    void add(@Nullable ActorCell receiver, Object message, Runnable action) {
        Thread thread = Thread.currentThread();
        if (!thread.getName().startsWith(BodyThreads.PREFIX)) {
            // Each piped result is a callback of its own; other messages may be one callback's, and keep their order.
            String content = message instanceof WrappedMessage piped ? String.valueOf(piped.message()) : "";
            String key = receiver == null ? "" : receiver.self().path() + " " + Throwables.stable(content);
            sent.add(new Sent(thread, action, message instanceof WrappedMessage, key));
            pools.add(PoolThreads.poolOf(thread));
            isHeardFrom = true;
        }
    }

    /** Work of the program has been handed to other threads. */
    void expect() {
        isHeardFrom = true;
    }

    void begin() {
        sent.clear();
        waits = isHeardFrom;
        hasRunWithoutWaiting |= !waits;
        gracesLeft = MOST_GRACES;
    }

    /** Sends on what has come, and returns whether anything had. */
    boolean admit(Engine engine, boolean isAtRest) {
        if (!isHeardFrom) {
            return false;
        }
        if (isAtRest && engine.runsAnyCode) {
            awaitIdle();
        }
        List<Sent> all = new ArrayList<>();
        for (Sent next = sent.poll(); next != null; next = sent.poll()) {
            all.add(next);
        }
        all.sort(Comparator.comparing(Sent::key));
        Map<Thread, Node> nodes = new HashMap<>();
        for (Sent each : all) {
            engine.outOfReach.add(OutOfReach.otherThread(PoolThreads.poolOf(each.thread())));
            Node sender = each.isOwnSender() ? null : nodes.get(each.thread());
            if (sender == null) {
                sender = engine.actors.newSender(Node.Role.FUTURE, "future", engine.script);
                nodes.put(each.thread(), sender);
            }
            engine.delivery.soon(sender, each.action());
        }
        engine.delivery.runSoon();
        return !all.isEmpty();
    }

    boolean areAtWork() {
        return !PoolThreads.withTask(older).isEmpty();
    }

    private void awaitIdle() {
        if (gracesLeft > 0) {
            gracesLeft--;
            pause(grace, () -> !sent.isEmpty());
        }
        List<Thread> helpers = PoolThreads.all().stream()
                .filter(thread -> !older.contains(thread) || pools.contains(PoolThreads.poolOf(thread)))
                .filter(thread -> PoolThreads.mayServeProgram(thread) && !ignored.contains(thread))
                .toList();
        if (!pause(LONGEST_WAIT, () -> helpers.stream().noneMatch(PoolThreads::isWorking))) {
            helpers.stream().filter(PoolThreads::isWorking).forEach(ignored::add);
        }
    }

    /**
     * Call after a search, which may have been too quick for a thread that works for it. Returns true if it was, and
     * the next will wait longer.
     */
    boolean wasOutrun(boolean hasFailed) {
        BooleanSupplier hasCome = () -> !sent.isEmpty();
        if (hasFailed) {
            pause(Math.max(grace, GRACE_AFTER_FAILURE), hasCome);
        }
        List<Thread> busy = PoolThreads.withTask(older);
        busy.removeAll(ignored);
        if (!pause(LONGEST_WAIT, () -> hasCome.getAsBoolean() || busy.stream().noneMatch(PoolThreads::isWorking))) {
            ignored.addAll(busy);
        }
        boolean isCutShort = hasFailed && waits && hasCome.getAsBoolean();
        grace *= isCutShort ? 8 : 1;
        boolean wasOutrun = isCutShort || (isHeardFrom && hasRunWithoutWaiting);
        hasRunWithoutWaiting = false;
        return wasOutrun;
    }

    /** The pools that have been heard from, in a run or after it. */
    List<OutOfReach> causes() {
        return pools.stream().sorted().map(OutOfReach::otherThread).toList();
    }

    private static boolean pause(long nanos, BooleanSupplier isOver) {
        long start = System.nanoTime();
        while (!isOver.getAsBoolean()) {
            if (System.nanoTime() - start >= nanos || Thread.currentThread().isInterrupted()) {
                return false;
            }
            LockSupport.parkNanos(POLL);
        }
        return true;
    }
}
