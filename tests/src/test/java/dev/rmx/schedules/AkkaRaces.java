package dev.rmx.schedules;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.PreRestart;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.Terminated;
import akka.actor.typed.eventstream.EventStream;
import akka.actor.typed.javadsl.AskPattern;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Routers;
import akka.actor.typed.receptionist.Receptionist;
import akka.actor.typed.receptionist.ServiceKey;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import dev.rmx.lab.Lab;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;

/** Races in plain Akka. */
final class AkkaRaces {
    private static final List<String> NAMES = List.of("ann", "bob", "cy");
    private static final Duration SECOND = Duration.ofSeconds(1);

    private record Next(ActorRef<Integer> replyTo) {}

    /** Named like one of the runtime's own calls in format 1. */
    private record Start(String text) {}

    private AkkaRaces() {}

    static List<Race> all() {
        return List.of(
                new Race("ask", AkkaRaces::ask),
                new Race("ask-pattern", AkkaRaces::askPattern),
                new Race("timers", AkkaRaces::timers),
                new Race("stop", AkkaRaces::stop),
                new Race("restart", lab -> supervise(lab, SupervisorStrategy.restart())),
                new Race("back-off", lab -> supervise(lab, SupervisorStrategy.restartWithBackoff(SECOND, SECOND, 0))),
                new Race("children", AkkaRaces::children),
                new Race("pool", AkkaRaces::pool),
                new Race("receptionist", AkkaRaces::receptionist),
                new Race("event-stream", AkkaRaces::eventStream),
                new Race("streams", AkkaRaces::streams),
                new Race("callbacks", AkkaRaces::callbacks));
    }

    static <T> Behavior<T> each(Consumer<T> action) {
        return Behaviors.receiveMessage(message -> {
            action.accept(message);
            return Behaviors.same();
        });
    }

    /** Has a new actor do this on its first message. */
    static void act(Lab lab, String name, Runnable action) {
        lab.spawn(each(start -> action.run()), name).tell(new Start(name));
    }

    private static ActorRef<Next> counter(Lab lab) {
        int[] count = {0};
        return lab.spawn(each(next -> next.replyTo().tell(++count[0])), "counter");
    }

    private static void ask(Lab lab) {
        ActorRef<Next> counter = counter(lab);
        for (String name : NAMES) {
            Behavior<String> asker = Behaviors.setup(context -> {
                context.ask(Integer.class, counter, SECOND, Next::new, (count, late) -> name + "=" + count);
                return each(lab::note);
            });
            lab.spawn(asker, name);
        }
        lab.sleep(SECOND);
    }

    private static void askPattern(Lab lab) {
        ActorRef<Next> counter = counter(lab);
        for (String name : NAMES) {
            Behavior<Object> asker = Behaviors.receive((context, message) -> {
                if (message instanceof Start) {
                    CompletionStage<Integer> reply = AskPattern.ask(
                            counter, Next::new, SECOND, context.getSystem().scheduler());
                    context.pipeToSelf(reply, (count, late) -> name + "=" + count);
                } else {
                    lab.note(message.toString());
                }
                return Behaviors.same();
            });
            lab.spawn(asker, name).tell(new Start(name));
        }
        lab.note("script=" + lab.ask(counter, Next::new));
    }

    private static void timers(Lab lab) {
        ActorRef<String> log = lab.spawn(each(lab::note), "log");
        for (String name : NAMES) {
            Behavior<String> ticker = Behaviors.withTimers(timers -> {
                timers.startTimerWithFixedDelay("tick", SECOND.multipliedBy(name.equals("cy") ? 2 : 1));
                return each(tick -> log.tell(name));
            });
            lab.spawn(ticker, name);
        }
        lab.sleep(SECOND.multipliedBy(2));
    }

    private static void stop(Lab lab) {
        Behavior<String> child = Behaviors.receive(String.class)
                .onAnyMessage(message -> {
                    lab.note(message);
                    return Behaviors.same();
                })
                .onSignal(PostStop.class, stopped -> {
                    lab.note("stopped");
                    return Behaviors.same();
                })
                .build();
        Behavior<String> parent = Behaviors.setup(context -> {
            ActorRef<String> worker = context.spawn(child, "child");
            context.watchWith(worker, "gone");
            return each(order -> {
                switch (order) {
                    case "stop" -> context.stop(worker);
                    case "gone" -> lab.note(order);
                    default -> worker.tell(order);
                }
            });
        });
        ActorRef<String> ref = lab.spawn(parent, "parent");
        act(lab, "ann", () -> List.of("a1", "a2", "stop").forEach(ref::tell));
        act(lab, "bob", () -> List.of("b1", "b2").forEach(ref::tell));
    }

    private static void supervise(Lab lab, SupervisorStrategy strategy) {
        Behavior<String> brittle = Behaviors.setup(context -> {
            int[] count = {0};
            ActorRef<String> helper = context.spawn(each(lab::note), "helper");
            return Behaviors.receive(String.class)
                    .onMessageEquals("snap", () -> {
                        throw new IllegalStateException("snapped");
                    })
                    .onAnyMessage(message -> {
                        helper.tell(message + ++count[0]);
                        return Behaviors.same();
                    })
                    .onSignal(PreRestart.class, restart -> {
                        lab.note("restart");
                        return Behaviors.same();
                    })
                    .build();
        });
        ActorRef<String> ref =
                lab.spawn(Behaviors.supervise(brittle).onFailure(strategy.withLoggingEnabled(false)), "brittle");
        act(lab, "ann", () -> List.of("a", "a").forEach(ref::tell));
        act(lab, "bob", () -> List.of("b", "snap", "b").forEach(ref::tell));
        lab.sleep(SECOND.multipliedBy(2));
    }

    private static void children(Lab lab) {
        ActorRef<Next> counter = counter(lab);
        Behavior<String> parent = Behaviors.setup(context -> {
            ActorRef<Integer> adapter = context.messageAdapter(Integer.class, count -> "adapted" + count);
            for (int i = 0; i < 3; i++) {
                Behavior<Integer> child = Behaviors.setup(own -> {
                    counter.tell(new Next(own.getSelf()));
                    return Behaviors.receiveMessage(count -> {
                        adapter.tell(count);
                        return Behaviors.stopped();
                    });
                });
                context.watch(context.spawnAnonymous(child));
            }
            return Behaviors.receive(
                    (unused, message) -> {
                        lab.note(message);
                        return Behaviors.same();
                    },
                    (unused, signal) -> {
                        if (signal instanceof Terminated gone) {
                            lab.note(gone.getRef().path().name());
                        }
                        return Behaviors.same();
                    });
        });
        lab.spawn(parent, "parent");
    }

    private static void pool(Lab lab) {
        Behavior<String> worker = Behaviors.setup(
                context -> each(job -> lab.note(job + context.getSelf().path().name())));
        ActorRef<String> pool = lab.spawn(Routers.pool(2, worker), "pool");
        NAMES.forEach(name -> act(lab, name, () -> pool.tell(name)));
    }

    private static void receptionist(Lab lab) {
        ServiceKey<String> key = ServiceKey.create(String.class, "service");
        ActorRef<Receptionist.Command> receptionist = lab.system().receptionist();
        ActorRef<Receptionist.Listing> finder = lab.spawn(
                each(listing ->
                        lab.note("found" + listing.getServiceInstances(key).size())),
                "finder");
        for (String name : NAMES) {
            ActorRef<String> service = lab.spawn(each(lab::note), name + "-service");
            act(lab, name, () -> receptionist.tell(Receptionist.register(key, service)));
            act(lab, name + "-client", () -> receptionist.tell(Receptionist.find(key, finder)));
        }
    }

    private static void eventStream(Lab lab) {
        ActorRef<EventStream.Command> events = lab.system().eventStream();
        ActorRef<Start> listener = lab.spawn(each(event -> lab.note(event.text())), "listener");
        act(lab, "subscriber", () -> events.tell(new EventStream.Subscribe<>(Start.class, listener)));
        NAMES.forEach(name -> act(lab, name, () -> events.tell(new EventStream.Publish<>(new Start(name)))));
    }

    private static void streams(Lab lab) {
        ActorRef<String> log = lab.spawn(each(lab::note), "log");
        for (String name : NAMES) {
            act(
                    lab,
                    name,
                    () -> Source.range(1, 2).map(count -> name + count).runWith(Sink.foreach(log::tell), lab.system()));
        }
    }

    private static void callbacks(Lab lab) {
        ActorRef<String> log = lab.spawn(each(lab::note), "log");
        for (String name : NAMES) {
            act(
                    lab,
                    name,
                    () -> CompletableFuture.supplyAsync(
                                    () -> {
                                        lab.note(name + "-runs");
                                        return name;
                                    },
                                    lab.system().executionContext())
                            .thenAccept(log::tell));
        }
    }
}
