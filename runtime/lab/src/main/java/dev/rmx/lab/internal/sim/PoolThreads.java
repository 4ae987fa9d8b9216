package dev.rmx.lab.internal.sim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.AbstractQueuedSynchronizer.ConditionObject;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;

/** Guesses from the outside what the JVM's other threads are doing. */
final class PoolThreads {
    private static final Pattern NUMBER = Pattern.compile("[-#_ ]*\\d+$");
    private static final Pattern SOMEONE_ELSES = Pattern.compile(
            "org\\.junit\\..*|org\\.apache\\.maven\\..*|dev\\.rmx\\.lab\\.internal\\..*|\\w+(\\.\\w+)*\\.dispatch\\.Mailbox");

    private static final String LOCKS = AbstractQueuedSynchronizer.class.getName();
    private static final AkkaFields.Field FIRST_WAITER = AkkaFields.field(ConditionObject.class, "firstWaiter");
    private static final AkkaFields.Field NEXT_WAITER = AkkaFields.field(LOCKS + "$ConditionNode", "nextWaiter");
    private static final AkkaFields.Field WAITER = AkkaFields.field(LOCKS + "$Node", "waiter");

    private PoolThreads() {}

    static List<Thread> all() {
        ThreadGroup group = Thread.currentThread().getThreadGroup();
        while (group.getParent() != null) {
            group = group.getParent();
        }
        Thread[] threads = new Thread[2 * group.activeCount() + 16];
        return Arrays.asList(threads).subList(0, group.enumerate(threads));
    }

    /** The thread's name without its number. */
    static String poolOf(Thread thread) {
        return NUMBER.matcher(thread.getName()).replaceFirst("");
    }

    static boolean mayServeProgram(Thread thread) {
        ThreadGroup group = thread.getThreadGroup();
        return thread != Thread.currentThread()
                && !thread.getName().startsWith("rmx-")
                // That of another actor system, which sleeps from tick to tick.
                && !thread.getName().contains("-scheduler-")
                && group != null
                && group.getParent() != null
                && !group.getName().equals("CarrierThreads");
    }

    /** An idle thread of a pool is parked on its queue. One that sleeps is parked on nothing. */
    static boolean isWorking(Thread thread) {
        return switch (thread.getState()) {
            case NEW, TERMINATED -> false;
            case RUNNABLE, BLOCKED -> true;
            case WAITING -> hasBeenGivenWork(thread);
            case TIMED_WAITING ->
                LockSupport.getBlocker(thread) == null || hasBeenGivenWork(thread) || hasDelayedTask(thread);
        };
    }

    /** On a loaded machine a thread can stay parked long after that. A signal takes it off its condition's list at once. */
    private static boolean hasBeenGivenWork(Thread thread) {
        Object blocker = LockSupport.getBlocker(thread);
        if (blocker instanceof ConditionObject) {
            Object node = FIRST_WAITER.get(blocker);
            while (node != null && WAITER.get(node) != thread) {
                node = NEXT_WAITER.get(node);
            }
            return node == null;
        }
        // A thread that is parked on nothing has just woken.
        return blocker == null
                ? thread.getState() == Thread.State.RUNNABLE
                : blocker instanceof ForkJoinPool pool && !pool.isQuiescent();
    }

    private static boolean hasDelayedTask(Thread thread) {
        return thread.getClass().getSimpleName().equals("DelayScheduler")
                || Arrays.stream(thread.getStackTrace())
                        .anyMatch(frame -> frame.getClassName().endsWith("$DelayedWorkQueue")
                                && frame.getMethodName().equals("take"));
    }

    /** The threads that are new and at work, or older and in the middle of a pool's task. */
    static List<Thread> withTask(Set<Thread> older) {
        List<Thread> busy = new ArrayList<>();
        for (Thread thread : all()) {
            if (mayServeProgram(thread) && isWorking(thread)) {
                List<StackTraceElement> stack = List.of(thread.getStackTrace());
                boolean hasTask = !older.contains(thread)
                        || isWaking(thread, stack)
                        || stack.stream().anyMatch(PoolThreads::runsFuture);
                if (hasTask
                        && stack.stream()
                                .noneMatch(frame -> SOMEONE_ELSES
                                        .matcher(frame.getClassName())
                                        .matches())) {
                    busy.add(thread);
                }
            }
        }
        return busy;
    }

    private static boolean isWaking(Thread thread, List<StackTraceElement> stack) {
        return thread.getState() == Thread.State.RUNNABLE
                ? stack.stream().anyMatch(frame -> frame.getMethodName().equals("getTask"))
                : hasBeenGivenWork(thread);
    }

    private static boolean runsFuture(StackTraceElement frame) {
        String type = frame.getClassName();
        return type.startsWith("java.util.concurrent.CompletableFuture$")
                || type.equals("java.util.concurrent.FutureTask")
                || type.startsWith("scala.concurrent.impl.Promise");
    }
}
