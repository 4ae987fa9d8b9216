package dev.rmx.nucleus.internal.object;

import akka.util.Unsafe;
import dev.rmx.nucleus.internal.base.RunNext;
import java.lang.reflect.Field;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/**
 * Runs virtual threads on the JDK's own carriers, but has them wake one another through {@link RunNext}. The JDK has no
 * public way to give a thread a scheduler, so this sets a private field.
 */
final class CarrierScheduler implements Executor {
    /** This one keeps a virtual thread on its carrier throughout {@link #execute}, as {@link RunNext} needs. */
    private static final int FIRST_JAVA = 25;

    private final Class<?> virtual;
    private final long schedulerField;
    private final long carrierField;
    private final ForkJoinPool carriers;

    /** By a carrier's index in its pool, since a virtual thread cannot see its carrier's thread-locals. */
    private final Map<Integer, RunNext> slots = new ConcurrentHashMap<>();

    private CarrierScheduler(Thread sample) throws NoSuchFieldException {
        virtual = sample.getClass();
        schedulerField = offset(virtual, "scheduler", Executor.class);
        carrierField = offset(virtual, "carrierThread", Thread.class);
        carriers = (ForkJoinPool) Unsafe.instance.getObject(sample, schedulerField);
    }

    /** Null on a JDK whose virtual threads are built otherwise. They then keep the scheduler that they have. */
    static @Nullable CarrierScheduler forThreadsOf(ThreadFactory factory) {
        if (Runtime.version().feature() < FIRST_JAVA) {
            return null;
        }
        try {
            return new CarrierScheduler(factory.newThread(() -> {}));
        } catch (NoSuchFieldException | RuntimeException | LinkageError builtOtherwise) {
            return null;
        }
    }

    private static long offset(Class<?> owner, String name, Class<?> type) throws NoSuchFieldException {
        Field field = owner.getDeclaredField(name);
        if (field.getType() != type) {
            throw new NoSuchFieldException(field.toString());
        }
        return Unsafe.instance.objectFieldOffset(field);
    }

    /** Call before the thread starts. */
    void adopt(Thread thread) {
        Unsafe.instance.putObjectVolatile(virtual.cast(thread), schedulerField, this);
    }

    /** Whether any virtual thread waits for a carrier. */
    boolean hasBacklog() {
        return carriers.hasQueuedSubmissions() || carriers.getQueuedTaskCount() > 0;
    }

    /** The JDK calls this when one of the threads can go on. Meanwhile a virtual caller keeps its carrier. */
    @Override
    public void execute(Runnable continuation) {
        Thread caller = Thread.currentThread();
        Object carrier = virtual.isInstance(caller) ? Unsafe.instance.getObjectVolatile(caller, carrierField) : caller;
        if (carrier instanceof ForkJoinWorkerThread worker && worker.getPool() == carriers) {
            slotOf(worker).submit(continuation);
        } else {
            carriers.execute(continuation);
        }
    }

    private RunNext slotOf(ForkJoinWorkerThread carrier) {
        RunNext slot = slots.get(carrier.getPoolIndex());
        if (slot == null) {
            slot = new RunNext(carriers, () -> slotOf((ForkJoinWorkerThread) Thread.currentThread()));
            slots.put(carrier.getPoolIndex(), slot);
        }
        return slot;
    }
}
