package dev.rmx.nucleus.internal.object;

import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/** Where straight-line bodies run. */
public interface BodyThreads {
    /** How the name of a body's thread begins. */
    String PREFIX = "rmx-task-";

    void start(String name, Runnable body);

    /** How often a thread that waits for another should yield before it parks. Waking a parked one takes far longer. */
    int yieldsBeforeParking();

    /** Whether a body that never has to wait must yield now and then, since nothing would pre-empt it. */
    default boolean areCooperative() {
        return false;
    }

    /** A new thread for each body: virtual where the JDK has them, and otherwise a daemon. */
    final class Fresh implements BodyThreads {
        public static final Fresh INSTANCE = new Fresh();

        private final @Nullable ThreadFactory virtual = virtualThreads();

        private static @Nullable ThreadFactory virtualThreads() {
            try {
                Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
                return (ThreadFactory) Class.forName("java.lang.Thread$Builder")
                        .getMethod("factory")
                        .invoke(builder);
            } catch (ReflectiveOperationException beforeJava21) {
                return null;
            }
        }

        @Override
        public void start(String name, Runnable body) {
            Thread thread = virtual == null ? new Thread(body) : virtual.newThread(body);
            thread.setDaemon(true);
            thread.setName(PREFIX + name);
            thread.start();
        }

        /** Most answers come within microseconds. */
        @Override
        public int yieldsBeforeParking() {
            return 16;
        }

        @Override
        public boolean areCooperative() {
            return virtual != null;
        }
    }
}
