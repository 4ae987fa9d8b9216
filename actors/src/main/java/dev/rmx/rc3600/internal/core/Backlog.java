package dev.rmx.rc3600.internal.core;

import static java.util.Objects.requireNonNull;

import dev.rmx.nucleus.Token;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The console's processes and their unanswered messages. It decides who gets the console next. */
public final class Backlog<M extends Backlog.Message> {
    /** What turn-taking needs to know of a message. Ids rise in order of arrival. */
    public interface Message {
        long id();

        Token connection();

        Operation operation();

        boolean hasPrompt();
    }

    private final Map<Token, ArrayDeque<M>> inputs = new LinkedHashMap<>(2);
    private final ArrayDeque<M> outputs = new ArrayDeque<>(2);
    private final ArrayDeque<M> attentions = new ArrayDeque<>(0);
    /** The inputs that have a prompt, and so may take the console as output does. */
    private final ArrayDeque<M> prompted = new ArrayDeque<>(0);

    private @Nullable Token currentUser;
    /** Output up to this id has waited for one input, and does not wait for a second. */
    private long overdueThrough;

    public void join(Token process) {
        inputs.put(process, new ArrayDeque<>(2));
    }

    /** Its messages must have been removed. */
    public void leave(Token process) {
        inputs.remove(process);
        if (process.equals(currentUser)) {
            currentUser = null;
        }
    }

    public void add(M message) {
        queueOf(message).add(message);
        if (message.hasPrompt()) {
            prompted.add(message);
        }
    }

    public void remove(M message) {
        queueOf(message).remove(message);
        if (message.hasPrompt()) {
            prompted.remove(message);
        }
    }

    private ArrayDeque<M> queueOf(M message) {
        return switch (message.operation()) {
            case OUTPUT -> outputs;
            case ATTENTION -> attentions;
            case INPUT -> requireNonNull(inputs.get(message.connection()));
            case CONTROL -> throw new IllegalArgumentException("a control message never waits");
        };
    }

    public @Nullable Token currentUser() {
        return currentUser;
    }

    public void makeCurrent(Token process) {
        currentUser = process;
    }

    public boolean hasOutput() {
        return !outputs.isEmpty();
    }

    /** An input has ended or been cancelled, so the output that waited for it is next. */
    public void releaseOutput() {
        if (hasOutput()) {
            overdueThrough = outputs.getLast().id();
        }
    }

    /** The oldest message that can be served. */
    public @Nullable M next() {
        M output = outputs.peek();
        if (output != null && output.id() <= overdueThrough) {
            return output;
        }
        M input = nextInput();
        return input == null || (output != null && output.id() < input.id()) ? output : input;
    }

    private @Nullable M nextInput() {
        if (currentUser == null) {
            return inputs.values().stream()
                    .filter(queue -> !queue.isEmpty())
                    .map(ArrayDeque::element)
                    .min(Comparator.comparingLong(message -> message.id()))
                    .orElse(null);
        }
        M own = inputOf(currentUser);
        if (own != null) {
            return own;
        }
        for (M each : prompted) {
            if (each == inputOf(each.connection())) {
                return each;
            }
        }
        return null;
    }

    /** The oldest ordinary input of a process. */
    public @Nullable M inputOf(Token process) {
        return requireNonNull(inputs.get(process)).peek();
    }

    /** The sender of the latest attention request that is still unanswered. */
    public @Nullable Token userOfAttention() {
        return attentions.isEmpty() ? null : attentions.getLast().connection();
    }

    /** The buffer that an attention key returns when the console is not busy with this user of attention. */
    public M attentionBuffer(Token user) {
        M input = inputOf(user);
        return input != null
                ? input
                : attentions.stream()
                        .filter(each -> each.connection().equals(user))
                        .findFirst()
                        .orElseThrow();
    }

    /** The process that the operator means. Among namesakes, one that wants input, and then one spelled just so. */
    public Optional<Token> named(String name) {
        return inputs.keySet().stream()
                .filter(process -> process.name().equalsIgnoreCase(name))
                .min(Comparator.<Token, Boolean>comparing(process -> inputOf(process) == null)
                        .thenComparing(process -> !process.name().equals(name)));
    }
}
