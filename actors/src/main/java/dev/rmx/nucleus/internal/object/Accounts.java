package dev.rmx.nucleus.internal.object;

import dev.rmx.nucleus.JobLimits;
import dev.rmx.nucleus.Status;
import org.jspecify.annotations.Nullable;

/** What a job has used of its limits. */
final class Accounts {
    /** What one object costs. A child job also costs all that it is allowed. */
    record Cost(long objects, long tasks, long memory) {
        static final Cost OBJECT = new Cost(1, 0, 0);
        static final Cost TASK = new Cost(1, 1, 0);

        static Cost ofSegment(int size) {
            return new Cost(1, 0, size);
        }

        static Cost ofJob(JobLimits limits) {
            return new Cost(Math.min(limits.objects(), JobLimits.UNLIMITED - 1) + 1, limits.tasks(), limits.memory());
        }
    }

    record Shortage(Status status, String detail) {}

    private final JobLimits limits;
    private long objects;
    private long tasks;
    private long memory;

    Accounts(JobLimits limits) {
        this.limits = limits;
    }

    /** Books the cost, or says what is short and books nothing. */
    @Nullable
    Shortage charge(Cost cost) {
        if (cost.objects() > limits.objects() - objects) {
            return shortage(Status.LIMIT, limits.objects(), objects, "objects");
        }
        if (cost.tasks() > limits.tasks() - tasks) {
            return shortage(Status.LIMIT, limits.tasks(), tasks, "tasks");
        }
        if (cost.memory() > limits.memory() - memory) {
            return shortage(Status.MEM, limits.memory(), memory, "bytes");
        }
        book(cost, 1);
        return null;
    }

    void refund(Cost cost) {
        book(cost, -1);
    }

    // What has no limit is not counted, so that unlimited children fit in an unlimited parent.
    private void book(Cost cost, int sign) {
        objects += limits.objects() == JobLimits.UNLIMITED ? 0 : sign * cost.objects();
        tasks += limits.tasks() == JobLimits.UNLIMITED ? 0 : sign * cost.tasks();
        memory += limits.memory() == JobLimits.UNLIMITED ? 0 : sign * cost.memory();
    }

    private static Shortage shortage(Status status, long limit, long used, String what) {
        return new Shortage(status, "it has " + (limit - used) + " of its " + limit + " " + what + " left");
    }
}
