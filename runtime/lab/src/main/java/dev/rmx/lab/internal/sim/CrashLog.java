package dev.rmx.lab.internal.sim;

import java.util.HashSet;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs the stack trace of each distinct crash once, since a search meets the same one again and again. */
final class CrashLog {
    private static final int MOST_LOGGED = 100;
    private static final Logger LOG = LoggerFactory.getLogger("dev.rmx.lab.crashes");

    private final Set<String> logged = new HashSet<>();

    void add(Throwable cause) {
        if (logged.size() < MOST_LOGGED && logged.add(Throwables.describe(cause))) {
            LOG.error("a simulated actor crashed", cause);
        }
    }
}
