package dev.rmx.nucleus.internal.task;

import java.util.concurrent.ThreadFactory;

/** Makes the threads of straight-line tasks: virtual where the JDK has them, and otherwise daemons. */
final class TaskThreads {
    private static final ThreadFactory FACTORY = virtualOrPlatform();

    static final boolean ARE_VIRTUAL = Runtime.version().feature() >= 21;

    private TaskThreads() {}

    static Thread create(String name, Runnable body) {
        Thread thread = FACTORY.newThread(body);
        thread.setName("rmx-task-" + name);
        return thread;
    }

    private static ThreadFactory virtualOrPlatform() {
        try {
            Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
            return (ThreadFactory) Class.forName("java.lang.Thread$Builder")
                    .getMethod("factory")
                    .invoke(builder);
        } catch (ReflectiveOperationException beforeJava21) {
            return body -> {
                Thread thread = new Thread(body);
                thread.setDaemon(true);
                return thread;
            };
        }
    }
}
