package dev.rmx.nucleus.internal.job;

import dev.rmx.nucleus.JobLimits;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.object.Replies;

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

    private final JobLimits limits;
    private final Replies replies;
    private long objects;
    private long tasks;
    private long memory;
    private long unnamed;

    Accounts(JobLimits limits, Replies replies) {
        this.limits = limits;
        this.replies = replies;
    }

    /** The name of the next object that is given none. */
    String nextName() {
        return "#" + ++unnamed;
    }

    /** Books the cost, or refuses the request and books nothing. */
    boolean charge(Request request, Cost cost) {
        if (cost.objects() > limits.objects() - objects) {
            replies.refuse(request, Status.LIMIT, left(limits.objects(), objects, "objects"));
        } else if (cost.tasks() > limits.tasks() - tasks) {
            replies.refuse(request, Status.LIMIT, left(limits.tasks(), tasks, "tasks"));
        } else if (cost.memory() > limits.memory() - memory) {
            replies.refuse(request, Status.MEM, left(limits.memory(), memory, "bytes"));
        } else {
            book(cost, 1);
            return true;
        }
        return false;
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

    private static String left(long limit, long used, String what) {
        return "it has " + (limit - used) + " of its " + limit + " " + what + " left";
    }
}
