package dev.rmx.nucleus.internal;

import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Token;
import org.jspecify.annotations.Nullable;

/** What an object knows of the job that owns it. One instance serves all the job's objects. */
public record Home(
        Kernel kernel,
        Job job,
        Job root,
        Token processor,
        int maxPriority,
        @Nullable Token parameter) {}
