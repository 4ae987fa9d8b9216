package dev.rmx.explorer;

import static dev.rmx.explorer.Programs.ALL;
import static dev.rmx.explorer.Programs.FEW;
import static dev.rmx.explorer.Programs.everyOutcome;
import static dev.rmx.explorer.Programs.notes;
import static dev.rmx.explorer.Programs.noting;
import static dev.rmx.explorer.Programs.once;
import static org.assertj.core.api.Assertions.assertThat;

import akka.Done;
import akka.actor.CoordinatedShutdown;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.Extension;
import akka.actor.typed.ExtensionId;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.receptionist.Receptionist;
import akka.actor.typed.receptionist.ServiceKey;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.rmx.lab.Experiment;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Each schedule runs as on a new actor system, and the same on any thread. */
class FreshStartTest {
    private static final class Counter implements Extension {
        static final ExtensionId<Counter> ID = new ExtensionId<>() {
            @Override
            public Counter createExtension(ActorSystem<?> system) {
                return new Counter();
            }
        };

        int uses;
    }

    @Test
    void anExtensionsStateIsGone() {
        assertThat(notes(FEW.withSchedules(3).check(lab -> lab.note("" + ++Counter.ID.apply(lab.system()).uses))))
                .containsExactly("1");
    }

    @Test
    void streamsAndRegistrationsAreGoneThoughTheSystemIsKept() {
        ServiceKey<String> key = ServiceKey.create(String.class, "service");
        AtomicInteger running = new AtomicInteger();
        Set<ActorSystem<?>> systems = new HashSet<>();
        FEW.check(lab -> {
            systems.add(lab.system());
            assertThat(running.incrementAndGet()).isOne();
            Source.maybe()
                    .watchTermination((unused, end) -> end.whenComplete((done, failure) -> running.decrementAndGet()))
                    .runWith(Sink.ignore(), lab.system());
            Receptionist.Listing listing =
                    lab.ask(lab.system().receptionist(), replyTo -> Receptionist.find(key, replyTo));
            assertThat(listing.getServiceInstances(key)).isEmpty();
            lab.system()
                    .receptionist()
                    .tell(Receptionist.register(key, lab.system().ignoreRef()));
        });
        assertThat(systems).hasSize(1);
    }

    @Test
    void uidsAndMadeUpNamesAreTheSameInEveryScheduleAndOnAnyThread() {
        Experiment naming = lab -> {
            lab.note("" + lab.spawn(Behaviors.ignore(), "top"));
            lab.note("" + lab.system().classicSystem().actorOf(akka.actor.Props.empty()));
            once(lab, "parent", context -> {
                lab.note("" + context.spawnAnonymous(Behaviors.ignore()));
                lab.note("" + context.messageAdapter(Integer.class, String::valueOf));
                lab.note("" + context.spawnAnonymous(Behaviors.ignore()));
            });
        };
        Set<String> here = notes(FEW.check(naming));
        assertThat(here).singleElement().asString().containsPattern("top#-?\\d+");
        assertThat(CompletableFuture.supplyAsync(() -> notes(FEW.check(naming)), job -> new Thread(job).start())
                        .join())
                .isEqualTo(here);
    }

    @Test
    void aProgramMayTerminateItsSystem() {
        assertThat(notes(FEW.withSchedules(3).check(lab -> {
                    CoordinatedShutdown.get(lab.system())
                            .addTask(CoordinatedShutdown.PhaseServiceStop(), "note", () -> {
                                lab.note("task");
                                return CompletableFuture.completedFuture(Done.done());
                            });
                    once(lab, "main", context -> context.getSystem().terminate());
                    lab.await(lab.system().getWhenTerminated());
                    lab.note("ended");
                })))
                .containsExactly("task ended");
    }

    @Test
    void dispatchersOfTheConfigurationAreSimulated() {
        Config config = ConfigFactory.parseString("""
                db { type = Dispatcher, executor = thread-pool-executor }
                app.pinned { type = PinnedDispatcher, executor = thread-pool-executor }
                """);
        assertThat(everyOutcome(ALL.withConfig(config), lab -> {
                    for (String name : List.of("db", "app.pinned")) {
                        ActorRef<String> actor = lab.spawn(noting(lab), name, DispatcherSelector.fromConfig(name));
                        actor.tell(name);
                    }
                }))
                .containsExactlyInAnyOrder("db app.pinned", "app.pinned db");
    }
}
