package dev.rmx.oracle;

import static dev.rmx.oracle.Feature.SECOND;
import static dev.rmx.oracle.Feature.actor;
import static dev.rmx.oracle.Feature.fixed;
import static dev.rmx.oracle.Feature.noting;
import static dev.rmx.oracle.Feature.searched;
import static dev.rmx.oracle.Feature.soon;

import akka.actor.AbstractActor;
import akka.actor.ActorSystem;
import akka.actor.Props;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.MailboxSelector;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import akka.dispatch.Envelope;
import akka.dispatch.UnboundedStablePriorityMailbox;
import com.typesafe.config.Config;
import dev.rmx.lab.Lab;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;

/** The rows about an actor's own life, mailbox and timers. */
public final class ActorFeatures {
    public static final class Alphabetical extends UnboundedStablePriorityMailbox {
        public Alphabetical(ActorSystem.Settings settings, Config config) {
            super(Comparator.comparing((Envelope envelope) -> envelope.message().toString()));
        }
    }

    /** Notes how many messages it has had since it started, and throws at "fail". */
    private static final class Counter extends AbstractActor {
        private final Lab lab;
        private int count;

        Counter(Lab lab) {
            this.lab = lab;
        }

        @Override
        public Receive createReceive() {
            return receiveBuilder()
                    .matchEquals("fail", fail -> {
                        throw new UnsupportedOperationException("as it was told to");
                    })
                    .matchAny(message -> lab.note(String.valueOf(++count)))
                    .build();
        }
    }

    static final List<Feature> ALL = List.of(
            searched("Messages from different senders", "a b c, a c b, c a b", lab -> {
                ActorRef<String> receiver = lab.spawn(noting(lab));
                soon(lab, () -> List.of("a", "b").forEach(receiver::tell));
                soon(lab, () -> receiver.tell("c"));
            }),
            searched(
                    "A child's set-up",
                    "a b, b a",
                    lab -> actor(lab, parent -> {
                        parent.spawnAnonymous(startsByNoting(lab, "a"));
                        parent.spawnAnonymous(startsByNoting(lab, "b"));
                    })),
            fixed("The set-up of an actor from `lab.spawn`", "a b", lab -> {
                lab.spawn(startsByNoting(lab, "a"));
                lab.spawn(startsByNoting(lab, "b"));
            }),
            searched(
                    "Stopping",
                    "nothing, a, a b",
                    lab -> actor(lab, parent -> {
                        ActorRef<String> child = parent.spawnAnonymous(noting(lab));
                        List.of("a", "b").forEach(child::tell);
                        parent.stop(child);
                    })),
            searched(
                    "Death watch",
                    "a b, b a",
                    lab -> actor(lab, watcher -> {
                        for (String name : List.of("a", "b")) {
                            ActorRef<String> child =
                                    watcher.spawnAnonymous(Behaviors.receiveMessage(any -> Behaviors.stopped()));
                            watcher.watchWith(child, name);
                            child.tell("stop");
                        }
                    })),
            searched("Supervision", "up a up, up up a", lab -> {
                ActorRef<String> supervised = lab.spawn(Behaviors.supervise(startsByNoting(lab, "up"))
                        .onFailure(SupervisorStrategy.restart().withLoggingEnabled(false)));
                supervised.tell("a");
                soon(lab, () -> supervised.tell("fail"));
            }),
            fixed("A supervisor's `withLimit`", "up up up", lab -> {
                ActorRef<String> supervised = lab.spawn(Behaviors.supervise(startsByNoting(lab, "up"))
                        .onFailure(SupervisorStrategy.restart()
                                .withLimit(1, Duration.ofSeconds(10))
                                .withLoggingEnabled(false)));
                supervised.tell("fail");
                lab.sleep(Duration.ofSeconds(11));
                supervised.tell("fail");
            }),
            searched("Classic actors", "1 2, 1 1", lab -> {
                        ActorRef<String> counter = Adapter.toTyped(lab.system()
                                .classicSystem()
                                .actorOf(Props.create(Counter.class, () -> new Counter(lab))));
                        List.of("one", "two").forEach(counter::tell);
                        soon(lab, () -> counter.tell("fail"));
                    })
                    .withConfig("akka.loglevel = OFF"),
            searched("Stash", "a open, open a", lab -> {
                ActorRef<String> stashing = lab.spawn(Behaviors.withStash(
                        2,
                        stash -> Behaviors.receiveMessage(message -> {
                            stash.stash(message);
                            return message.equals("open") ? stash.unstashAll(noting(lab)) : Behaviors.same();
                        })));
                stashing.tell("open");
                soon(lab, () -> stashing.tell("a"));
            }),
            searched(
                    "Bounded mailboxes",
                    "a, a b",
                    lab -> List.of("a", "b")
                            .forEach(lab.spawn(noting(lab), "small", MailboxSelector.bounded(1))::tell)),
            searched(
                            "Priority mailboxes",
                            "a b, b a",
                            lab -> List.of("b", "a")
                                    .forEach(
                                            lab.spawn(noting(lab), "sorting", MailboxSelector.fromConfig("sorted"))
                                                    ::tell))
                    .withConfig("sorted.mailbox-type = \"" + Alphabetical.class.getName() + "\""),
            searched("Dispatchers", "a b, b a", lab -> {
                        lab.spawn(noting(lab), "a", DispatcherSelector.fromConfig("pinned"))
                                .tell("a");
                        lab.spawn(noting(lab), "b", DispatcherSelector.blocking())
                                .tell("b");
                    })
                    .withConfig("pinned { type = PinnedDispatcher, executor = thread-pool-executor }"),
            searched("Timers due at one instant", "a b, b a", lab -> {
                actor(lab, context -> context.scheduleOnce(SECOND, context.getSelf(), "a"));
                actor(lab, context -> context.scheduleOnce(SECOND, context.getSelf(), "b"));
            }),
            fixed(
                            "Timers due at different times",
                            "a b",
                            lab -> lab.spawn(Behaviors.<String>withTimers(timers -> {
                                timers.startSingleTimer("b", Duration.ofSeconds(50));
                                timers.startSingleTimer("a", SECOND);
                                return noting(lab);
                            })))
                    .withEarlyTimeouts(),
            searched(
                            "A timer against work in flight",
                            "a late, late a",
                            lab -> actor(lab, context -> context.scheduleOnce(SECOND, context.getSelf(), "late"))
                                    .tell("a"))
                    .withEarlyTimeouts(),
            searched("`system.terminate()`", "nothing, a", lab -> {
                        lab.spawn(noting(lab)).tell("a");
                        soon(lab, lab.system()::terminate);
                    })
                    .sampled());

    private ActorFeatures() {}

    private static Behavior<String> startsByNoting(Lab lab, String text) {
        return Behaviors.setup(context -> {
            lab.note(text);
            return noting(lab);
        });
    }
}
