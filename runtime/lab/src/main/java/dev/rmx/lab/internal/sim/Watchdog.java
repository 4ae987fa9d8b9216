package dev.rmx.lab.internal.sim;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/** Looks at the running Java programs now and then, since one that blocks its thread cannot help itself. */
final class Watchdog {
    private static final long LOOK_EVERY_NANOS = 5_000_000;
    private static final int IDLE_LOOKS = 200;
    private static final Set<Runnable> LOOKS = ConcurrentHashMap.newKeySet();
    private static volatile boolean isRunning;

    private Watchdog() {}

    static void add(Runnable look) {
        LOOKS.add(look);
        if (!isRunning) {
            start();
        }
    }

    static void remove(Runnable look) {
        LOOKS.remove(look);
    }

    private static synchronized void start() {
        if (!isRunning) {
            isRunning = true;
            daemon("rmx-watchdog", Watchdog::watch);
        }
    }

    static void daemon(String name, Runnable body) {
        Thread thread = new Thread(null, body, name, 0, false);
        thread.setDaemon(true);
        thread.start();
    }

    private static void watch() {
        for (int idle = 0; idle < IDLE_LOOKS || !retire(); idle = LOOKS.isEmpty() ? idle + 1 : 0) {
            LockSupport.parkNanos(LOOK_EVERY_NANOS);
            LOOKS.forEach(Runnable::run);
        }
    }

    /** Says so first and looks afterwards, so that whoever is added meanwhile is seen or starts another thread. */
    private static synchronized boolean retire() {
        isRunning = false;
        isRunning = !LOOKS.isEmpty();
        return !isRunning;
    }
}
