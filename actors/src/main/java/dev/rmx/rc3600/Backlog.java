package dev.rmx.rc3600;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The console's processes and their unanswered messages. It decides who gets the console next. */
final class Backlog {
    private final Map<Rc3600Process, ArrayDeque<Pending>> inputs = new LinkedHashMap<>(2);
    private final ArrayDeque<Pending> outputs = new ArrayDeque<>(2);
    private final ArrayDeque<Pending> attentions = new ArrayDeque<>(0);
    /** The inputs that have a prompt, and so may take the console as output does. */
    private final ArrayDeque<Pending> prompted = new ArrayDeque<>(0);

    private @Nullable Rc3600Process currentUser;
    /** Output up to this id has waited for one input, and does not wait for a second. */
    private long overdueThrough;

    void join(Rc3600Process process) {
        inputs.put(process, new ArrayDeque<>(2));
    }

    /** Its messages must have been removed. */
    void leave(Rc3600Process process) {
        inputs.remove(process);
        if (process.equals(currentUser)) {
            currentUser = null;
        }
    }

    void add(Pending pending) {
        queueOf(pending).add(pending);
        if (pending.call.prompt() != null) {
            prompted.add(pending);
        }
    }

    void remove(Pending pending) {
        queueOf(pending).remove(pending);
        if (pending.call.prompt() != null) {
            prompted.remove(pending);
        }
    }

    private ArrayDeque<Pending> queueOf(Pending pending) {
        return switch (pending.message().kind()) {
            case OUTPUT -> outputs;
            case ATTENTION -> attentions;
            case INPUT -> requireNonNull(inputs.get(pending.sender()));
            case CONTROL -> throw new IllegalArgumentException("a control message never waits");
        };
    }

    @Nullable
    Rc3600Process currentUser() {
        return currentUser;
    }

    void makeCurrent(Rc3600Process process) {
        currentUser = process;
    }

    boolean hasOutput() {
        return !outputs.isEmpty();
    }

    /** An input has ended or been cancelled, so the output that waited for it is next. */
    void releaseOutput() {
        if (hasOutput()) {
            overdueThrough = outputs.getLast().id;
        }
    }

    /** The oldest message that can be served. */
    @Nullable
    Pending next() {
        Pending output = outputs.peek();
        if (output != null && output.id <= overdueThrough) {
            return output;
        }
        Pending input = nextInput();
        return input == null || (output != null && output.id < input.id) ? output : input;
    }

    private @Nullable Pending nextInput() {
        if (currentUser == null) {
            return inputs.values().stream()
                    .filter(queue -> !queue.isEmpty())
                    .map(ArrayDeque::element)
                    .min(Comparator.comparingLong(pending -> pending.id))
                    .orElse(null);
        }
        Pending own = inputOf(currentUser);
        if (own != null) {
            return own;
        }
        for (Pending each : prompted) {
            if (each == inputOf(each.sender())) {
                return each;
            }
        }
        return null;
    }

    /** The oldest ordinary input of a process. */
    @Nullable
    Pending inputOf(Rc3600Process process) {
        return requireNonNull(inputs.get(process)).peek();
    }

    /** The sender of the latest attention request that is still unanswered. */
    @Nullable
    Rc3600Process userOfAttention() {
        return attentions.isEmpty() ? null : attentions.getLast().sender();
    }

    /** The buffer that an attention key returns when the console is not busy with this user of attention. */
    Pending attentionBuffer(Rc3600Process user) {
        Pending input = inputOf(user);
        return input != null
                ? input
                : attentions.stream()
                        .filter(each -> each.sender().equals(user))
                        .findFirst()
                        .orElseThrow();
    }

    /** The process that the operator means. Among namesakes, one that wants input, and then one spelled just so. */
    Optional<Rc3600Process> named(String name) {
        return inputs.keySet().stream()
                .filter(process -> process.name().equalsIgnoreCase(name))
                .min(Comparator.<Rc3600Process, Boolean>comparing(process -> inputOf(process) == null)
                        .thenComparing(process -> !process.name().equals(name)));
    }

    /** In order of arrival. */
    List<Pending> all() {
        List<Pending> all = new ArrayList<>(outputs);
        all.addAll(attentions);
        inputs.values().forEach(all::addAll);
        all.sort(Comparator.comparingLong(pending -> pending.id));
        return all;
    }
}
