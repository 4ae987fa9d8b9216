package dev.rmx.lab;

import static java.util.Objects.requireNonNull;

import akka.actor.testkit.typed.FishingOutcome;
import akka.actor.typed.ActorRef;
import dev.rmx.lab.internal.sim.SimStage;
import dev.rmx.lab.internal.sim.Throwables;
import dev.rmx.lab.internal.sim.Violation;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Akka's {@code TestProbe}, for a simulation. Each method runs it only until what it waits for has arrived, and leaves
 * all else in flight, to race with what the experiment does next. Its limits are in virtual time, and 3 seconds unless
 * given. What is not as expected throws {@link AssertionError}.
 */
public final class Probe<M> {
    static final Duration DEFAULT_LIMIT = Duration.ofSeconds(3);
    private static final Duration SHORT_WHILE = Duration.ofMillis(100);
    private static final long OUTSIDE_WITHIN = -1;

    private final Lab lab;
    private final SimStage stage;
    private final Waits waits;
    private final String name;
    private final ArrayDeque<M> messages = new ArrayDeque<>();
    private final ActorRef<M> ref;

    /** When the innermost {@link #within} ends. */
    private long end = OUTSIDE_WITHIN;

    Probe(Lab lab, SimStage stage, Waits waits, String name) {
        this.lab = lab;
        this.stage = stage;
        this.waits = waits;
        this.name = name;
        ref = stage.spawnProbe(name, messages::add);
    }

    public ActorRef<M> ref() {
        return ref;
    }

    public ActorRef<M> getRef() {
        return ref;
    }

    public M receiveMessage() {
        return receiveMessage(getRemainingOrDefault());
    }

    public M receiveMessage(Duration max) {
        return next(waits.after(max), max, "a message");
    }

    public <T extends M> T expectMessage(T expected) {
        return expectMessage(getRemainingOrDefault(), expected);
    }

    public <T extends M> T expectMessage(Duration max, T expected) {
        return expectMessage(max, "", expected);
    }

    @SuppressWarnings("unchecked")
    public <T extends M> T expectMessage(Duration max, String hint, T expected) {
        String wanted = requireNonNull(expected, "expected") + (hint.isEmpty() ? "" : " (" + hint + ")");
        M message = next(waits.after(max), max, wanted);
        if (!message.equals(expected)) {
            throw failure("expected " + wanted + ", and got " + message);
        }
        return (T) message;
    }

    public <T extends M> T expectMessageClass(Class<T> type) {
        return expectMessageClass(type, getRemainingOrDefault());
    }

    public <T extends M> T expectMessageClass(Class<T> type, Duration max) {
        String wanted = "a message of class " + type.getSimpleName();
        M message = next(waits.after(max), max, wanted);
        if (!type.isInstance(message)) {
            throw failure("expected " + wanted + ", and got " + message);
        }
        return type.cast(message);
    }

    /** For 100 ms. */
    public void expectNoMessage() {
        expectNoMessage(SHORT_WHILE);
    }

    public void expectNoMessage(Duration duration) {
        if (arrives(waits.after(duration))) {
            throw failure("expected no message for " + Throwables.spell(duration) + ", and got " + messages.remove());
        }
    }

    public List<M> receiveSeveralMessages(int count) {
        return receiveSeveralMessages(count, getRemainingOrDefault());
    }

    public List<M> receiveSeveralMessages(int count, Duration max) {
        long deadline = waits.after(max);
        List<M> received = new ArrayList<>();
        while (received.size() < count) {
            received.add(next(deadline, max, "message " + (received.size() + 1) + " of " + count));
        }
        return received;
    }

    /** Takes messages until {@code fisher} completes or fails, and returns those that it did not ignore. */
    public List<M> fishForMessage(Duration max, Function<M, FishingOutcome> fisher) {
        return fishForMessage(max, "", fisher);
    }

    public List<M> fishForMessage(Duration max, String hint, Function<M, FishingOutcome> fisher) {
        requireNonNull(fisher, "fisher");
        long deadline = waits.after(max);
        String note = hint.isEmpty() ? "" : " (" + hint + ")";
        List<M> kept = new ArrayList<>();
        while (true) {
            M message = next(deadline, max, "the message that it fishes for" + note);
            FishingOutcome outcome = fisher.apply(message);
            if (outcome instanceof FishingOutcome.Fail fail) {
                throw failure("got " + message + ": " + fail.error() + note);
            } else if (!(outcome instanceof FishingOutcome.ContinueAndIgnore$)) {
                kept.add(message);
            }
            if (outcome instanceof FishingOutcome.Complete$) {
                return kept;
            }
        }
    }

    public void expectTerminated(ActorRef<?> actor) {
        expectTerminated(actor, getRemainingOrDefault());
    }

    public void expectTerminated(ActorRef<?> actor, Duration max) {
        if (!waits.untilEnded(actor, max)) {
            throw failure(
                    "waited " + Throwables.spell(max) + " for " + actor.path().name() + " to stop");
        }
    }

    public <A> A awaitAssert(Supplier<A> assertion) {
        return awaitAssert(getRemainingOrDefault(), assertion);
    }

    public <A> A awaitAssert(Duration max, Supplier<A> assertion) {
        return awaitAssert(max, SHORT_WHILE, assertion);
    }

    /** Tries the assertion now and after each interval, until it does not throw. */
    public <A> A awaitAssert(Duration max, Duration interval, Supplier<A> assertion) {
        if (interval.isNegative() || interval.isZero()) {
            throw new IllegalArgumentException("the interval must be positive, not " + interval);
        }
        long deadline = waits.after(max);
        while (true) {
            try {
                return assertion.get();
            } catch (Violation notTheAssertions) {
                throw notTheAssertions;
            } catch (RuntimeException | AssertionError notYet) {
                if (stage.nanos() >= deadline) {
                    throw notYet;
                }
            }
            stage.pass(Math.min(waits.after(interval), deadline) - stage.nanos());
        }
    }

    public <T> T within(Duration max, Supplier<T> block) {
        return within(Duration.ZERO, max, block);
    }

    /** Runs the block, which must take from {@code min} to {@code max}. Inside it, the time left is the default limit. */
    public <T> T within(Duration min, Duration max, Supplier<T> block) {
        long start = stage.nanos();
        long outer = end;
        end = outer == OUTSIDE_WITHIN ? waits.after(max) : Math.min(outer, waits.after(max));
        try {
            T result = block.get();
            Duration took = Duration.ofNanos(stage.nanos() - start);
            if (took.compareTo(min) < 0 || took.compareTo(max) > 0) {
                throw failure("expected the block to take from " + Throwables.spell(min) + " to "
                        + Throwables.spell(max) + ", and it took " + Throwables.spell(took));
            }
            return result;
        } finally {
            end = outer;
        }
    }

    public Duration getRemaining() {
        if (end == OUTSIDE_WITHIN) {
            throw failure("has time remaining only inside within");
        }
        return getRemainingOrDefault();
    }

    public Duration getRemainingOrDefault() {
        return getRemainingOr(DEFAULT_LIMIT);
    }

    public Duration getRemainingOr(Duration otherwise) {
        requireNonNull(otherwise, "otherwise");
        return end == OUTSIDE_WITHIN ? otherwise : Duration.ofNanos(Math.max(0, end - stage.nanos()));
    }

    public void stop() {
        lab.stop(ref);
    }

    private M next(long deadline, Duration max, String wanted) {
        if (!arrives(deadline)) {
            throw failure("waited " + Throwables.spell(max) + " for " + wanted + ", and nothing came");
        }
        stage.readFrom(ref);
        return messages.remove();
    }

    private boolean arrives(long deadline) {
        return waits.runUntil(() -> !messages.isEmpty(), false, deadline);
    }

    private AssertionError failure(String problem) {
        return new AssertionError("the probe " + name + " " + problem);
    }
}
