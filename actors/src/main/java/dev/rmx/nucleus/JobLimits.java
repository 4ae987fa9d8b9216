package dev.rmx.nucleus;

/**
 * What a job may use. A child's objects, tasks and memory are set aside from its parent's for as long as it lives.
 *
 * @param objects of every kind, tasks and child jobs included
 * @param memory bytes of segments
 * @param maxPriority the most urgent priority its tasks may have; 0 means its parent's
 * @param directorySize names in its object directory
 */
public record JobLimits(long objects, long tasks, long memory, int maxPriority, long directorySize) {
    public static final long UNLIMITED = Long.MAX_VALUE;
    public static final JobLimits NONE = new JobLimits(UNLIMITED, UNLIMITED, UNLIMITED, 0, UNLIMITED);

    public JobLimits {
        if (objects < 0 || tasks < 0 || memory < 0 || directorySize < 0 || maxPriority < 0 || maxPriority > 255) {
            throw new IllegalArgumentException("a job's limits cannot be negative, and a priority is 0 to 255");
        }
    }

    public JobLimits withObjects(long limit) {
        return new JobLimits(limit, tasks, memory, maxPriority, directorySize);
    }

    public JobLimits withTasks(long limit) {
        return new JobLimits(objects, limit, memory, maxPriority, directorySize);
    }

    public JobLimits withMemory(long bytes) {
        return new JobLimits(objects, tasks, bytes, maxPriority, directorySize);
    }

    public JobLimits withMaxPriority(int priority) {
        return new JobLimits(objects, tasks, memory, priority, directorySize);
    }

    public JobLimits withDirectorySize(long names) {
        return new JobLimits(objects, tasks, memory, maxPriority, names);
    }
}
