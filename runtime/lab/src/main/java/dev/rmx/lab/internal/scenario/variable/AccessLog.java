package dev.rmx.lab.internal.scenario.variable;

import java.util.List;
import java.util.stream.Collectors;

/**
 * What one {@link Access} read and wrote, in order.
 *
 * @param done false if a look found its condition false
 */
public record AccessLog(List<Entry> entries, boolean done) {
    /**
     * @param version how often the variable had changed before
     * @param after the same as {@code before}, for a read
     */
    public record Entry(String variable, long version, long before, long after, boolean isWrite) {
        public boolean changes() {
            return before != after;
        }
    }

    /** As a verb phrase, such as "reads n = 0". */
    public String describe() {
        if (!done) {
            return "is woken to look again";
        }
        String all = entries.stream()
                .map(entry -> (entry.isWrite() ? "writes " : "reads ") + entry.variable() + " = " + entry.after())
                .collect(Collectors.joining(", "));
        return entries.size() > 1 ? all + " in one step" : all;
    }

    /** The variables as they were for this access, with which it can be done again. It must have changed none. */
    public Store asItWas() {
        return new Store() {
            @Override
            public long read(String variable) {
                return entries.stream()
                        .filter(entry -> entry.variable().equals(variable))
                        .findFirst()
                        .orElseThrow()
                        .before();
            }

            @Override
            public void write(String variable, long value) {}
        };
    }
}
