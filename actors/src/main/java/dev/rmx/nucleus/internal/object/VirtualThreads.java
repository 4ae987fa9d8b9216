package dev.rmx.nucleus.internal.object;

import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A virtual thread for each body. */
final class VirtualThreads implements BodyThreads {
    /** Null before Java 21. */
    static final @Nullable VirtualThreads INSTANCE = create();

    /** Nothing pre-empts a virtual thread, and calls that are answered at once never park it. */
    private static final int CALLS_BETWEEN_YIELDS = 128;

    /** After a yield the JDK's scheduler may pick the same thread again and again, so now and then it must really leave. */
    private static final int CALLS_BETWEEN_PAUSES = 4096;

    private static final long SHORTEST_PAUSE_NANOS = 50_000;

    private final ThreadFactory factory;
    private final @Nullable CarrierScheduler scheduler;

    private VirtualThreads(ThreadFactory factory) {
        this.factory = factory;
        scheduler = CarrierScheduler.forThreadsOf(factory);
    }

    private static @Nullable VirtualThreads create() {
        try {
            Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
            return new VirtualThreads((ThreadFactory) Class.forName("java.lang.Thread$Builder")
                    .getMethod("factory")
                    .invoke(builder));
        } catch (ReflectiveOperationException beforeJava21) {
            return null;
        }
    }

    @Override
    public void start(String name, Runnable body) {
        Thread thread = factory.newThread(body);
        thread.setName(PREFIX + name);
        if (scheduler != null) {
            scheduler.adopt(thread);
        }
        thread.start();
    }

    /** A yield costs as much as parking. */
    @Override
    public int yieldsBeforeParking() {
        return 0;
    }

    @Override
    @SuppressWarnings("ThreadPriorityCheck")
    public void beforeCall(int number) {
        if (number % CALLS_BETWEEN_YIELDS != 0 || (scheduler != null && !scheduler.hasBacklog())) {
            return;
        }
        if (number % CALLS_BETWEEN_PAUSES == 0) {
            LockSupport.parkNanos(SHORTEST_PAUSE_NANOS);
        } else {
            Thread.yield();
        }
    }
}
