package dev.rmx.oracle;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import akka.util.ByteString;
import dev.rmx.embed.Rmx;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A run on real Akka, with its own scheduler and the wall clock. */
final class RealExecution extends Execution {
    private static final String NOTHING = "nothing";

    /** How long an unknown outcome has to become a known one. The machine may be loaded. */
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final RealAkka akka;
    private final List<ActorRef<Message>> started = new ArrayList<>();
    private final CompletableFuture<String> firstAtProbe = new CompletableFuture<>();

    RealExecution(RealAkka akka) {
        super(akka.systemForNextRun(), akka.nextRun());
        this.akka = akka;
    }

    Optional<String> run(AkkaProgram program, Predicate<String> isKnown) {
        Duration quiet = program.usesTime() ? Action.LONG.plusMillis(3) : Action.SHORT;
        started.addAll(start(program).values());
        try {
            // A real probe that gives up may only have been impatient.
            if (firstAtProbe.getNow("").equals(NOTHING)) {
                return Optional.empty();
            }
            String seen = settledOutcome(quiet);
            for (long tries = PATIENCE.dividedBy(quiet); tries > 0 && !isKnown.test(seen); tries--) {
                seen = settledOutcome(quiet);
            }
            return Optional.of(seen);
        } finally {
            end();
        }
    }

    private String settledOutcome(Duration quiet) {
        akka.awaitQuiet(quiet);
        return "notes " + Verdict.brief(ByteString.fromString(outcome()));
    }

    /** No actor of this run may hear the next run's events. */
    private void end() {
        started.forEach(this::stop);
        NucleusCall.Targets targets = targets();
        if (targets != null) {
            Stream.of(targets.semaphore(), targets.mailbox(), targets.region())
                    .forEach(token -> token.delete().post(Caller.of(system.ignoreRef())));
        }
        akka.awaitQuiet(Duration.ZERO);
    }

    @Override
    ActorRef<Message> spawn(Behavior<Message> behavior, String name, Props props) {
        return Adapter.spawn(system.classicSystem(), behavior, name, props);
    }

    @Override
    void stop(ActorRef<Message> actor) {
        CompletableFuture<Boolean> ended = new CompletableFuture<>();
        Adapter.<Boolean>spawnAnonymous(system.classicSystem(), Behaviors.setup(context -> {
            context.watchWith(actor, true);
            Adapter.toClassic(context).stop(Adapter.toClassic(actor));
            return Behaviors.receiveMessage(end -> {
                ended.complete(end);
                return Behaviors.stopped();
            });
        }));
        ended.join();
    }

    @Override
    ActorRef<Message> probe() {
        ActorRef<Message> probe = Adapter.spawnAnonymous(system.classicSystem(), Behaviors.receiveMessage(message -> {
            firstAtProbe.complete(message.label());
            return Behaviors.same();
        }));
        started.add(probe);
        return probe;
    }

    @Override
    String awaitProbe() {
        return firstAtProbe
                .completeOnTimeout(NOTHING, 50, TimeUnit.MILLISECONDS)
                .join();
    }

    @Override
    <R> R call(Call<R> call) {
        return Rmx.get(system).ask(call).toCompletableFuture().join();
    }

    @Override
    boolean choose() {
        return ThreadLocalRandom.current().nextBoolean();
    }

    @Override
    void pause() {
        JitteryPool.jitter();
    }
}
