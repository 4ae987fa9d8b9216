package dev.rmx.oracle;

import static dev.rmx.oracle.Feature.SECOND;
import static dev.rmx.oracle.Feature.actor;
import static dev.rmx.oracle.Feature.fixed;
import static dev.rmx.oracle.Feature.noting;
import static dev.rmx.oracle.Feature.outOfReach;
import static dev.rmx.oracle.Feature.searched;
import static dev.rmx.oracle.Feature.soon;
import static java.util.concurrent.CompletableFuture.supplyAsync;

import akka.actor.Props;
import akka.actor.typed.ActorRef;
import akka.actor.typed.eventstream.EventStream;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.AskPattern;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Routers;
import akka.actor.typed.pubsub.Topic;
import akka.actor.typed.receptionist.Receptionist;
import akka.actor.typed.receptionist.ServiceKey;
import akka.persistence.AbstractPersistentActor;
import akka.stream.javadsl.Source;
import dev.rmx.lab.Lab;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The rows about what Akka and the JDK run beside the program's actors. */
final class LibraryFeatures {
    private static final ServiceKey<String> KEY = ServiceKey.create(String.class, "key");

    /** Stores each message, and notes those that it recovers. */
    private static final class Diary extends AbstractPersistentActor {
        private final Lab lab;

        Diary(Lab lab) {
            this.lab = lab;
        }

        static ActorRef<String> start(Lab lab) {
            return Adapter.toTyped(
                    lab.system().classicSystem().actorOf(Props.create(Diary.class, () -> new Diary(lab))));
        }

        @Override
        public String persistenceId() {
            return "diary";
        }

        @Override
        public Receive createReceive() {
            return receiveBuilder()
                    .match(String.class, entry -> persist(entry, stored -> {}))
                    .build();
        }

        @Override
        public Receive createReceiveRecover() {
            return receiveBuilder().match(String.class, lab::note).build();
        }
    }

    static final List<Feature> ALL = List.of(
            searched("Classic persistence", "a b, b a", lab -> {
                        ActorRef<String> diary = Diary.start(lab);
                        soon(lab, () -> diary.tell("a"));
                        soon(lab, () -> diary.tell("b"));
                        lab.settle();
                        lab.stop(diary);
                        Diary.start(lab);
                    })
                    .withConfig(
                            "akka.loglevel = ERROR, akka.persistence.journal.plugin = akka.persistence.journal.inmem")
                    .sampled(),
            searched("`ask`", "a, b", lab -> {
                ActorRef<ActorRef<String>> first = replier(lab, "a");
                ActorRef<ActorRef<String>> second = replier(lab, "b");
                ActorRef<ActorRef<String>> both = lab.spawn(Behaviors.receiveMessage(replyTo -> {
                    first.tell(replyTo);
                    second.tell(replyTo);
                    return Behaviors.same();
                }));
                lab.note(lab.await(AskPattern.<ActorRef<String>, String>ask(
                        both, replyTo -> replyTo, SECOND, lab.system().scheduler())));
            }),
            searched("Message adapters", "A B, B A", lab -> {
                List<ActorRef<ActorRef<String>>> repliers = List.of(replier(lab, "a"), replier(lab, "b"));
                actor(lab, context -> {
                    ActorRef<String> adapter = context.messageAdapter(String.class, String::toUpperCase);
                    repliers.forEach(replier -> replier.tell(adapter));
                });
            }),
            searched(
                    "Futures and `pipeToSelf`",
                    "a b, b a",
                    lab -> actor(lab, context -> {
                        context.pipeToSelf(supplyAsync(() -> "a"), (text, failure) -> text);
                        context.pipeToSelf(
                                supplyAsync(() -> "b", context.getExecutionContext()), (text, failure) -> text);
                    })),
            searched("The Receptionist", "0, 1", lab -> {
                register(lab, lab.spawn(noting(lab)));
                Receptionist.Listing listing =
                        lab.ask(lab.system().receptionist(), replyTo -> Receptionist.find(KEY, replyTo));
                lab.note(String.valueOf(listing.getServiceInstances(KEY).size()));
            }),
            searched("Group routers", "nothing, a", lab -> {
                register(lab, lab.spawn(noting(lab)));
                lab.spawn(Routers.group(KEY).withRoundRobinRouting()).tell("a");
            }),
            searched(
                    "Pool routers",
                    "a b, b a",
                    lab -> List.of("a", "b").forEach(lab.spawn(Routers.pool(2, noting(lab)))::tell)),
            searched("The event stream", "nothing, a", lab -> {
                ActorRef<EventStream.Command> events = lab.system().eventStream();
                ActorRef<String> subscriber = lab.spawn(noting(lab));
                soon(lab, () -> events.tell(new EventStream.Subscribe<>(String.class, subscriber)));
                soon(lab, () -> events.tell(new EventStream.Publish<>("a")));
            }),
            searched("Topics", "nothing, a", lab -> {
                ActorRef<Topic.Command<String>> topic = lab.spawn(Topic.create(String.class, "news"));
                topic.tell(Topic.subscribe(lab.spawn(noting(lab))));
                soon(lab, () -> topic.tell(Topic.publish("a")));
            }),
            searched(
                            "Streams across `async` boundaries",
                            "a b, b a",
                            lab -> Source.single("a")
                                    .async()
                                    .merge(Source.single("b").async())
                                    .runForeach(lab::note, lab.system()))
                    .sampled(),
            fixed(
                    "The stages of one fused stream",
                    "a b c",
                    lab -> Source.from(List.of("a", "b", "c"))
                            .map(String::strip)
                            .runForeach(lab::note, lab.system())),
            outOfReach(
                    "`throttle`, `idleTimeout` and their like",
                    "Throttle reads the wall clock",
                    lab -> Source.range(1, 3).throttle(1, SECOND).run(lab.system())),
            outOfReach(
                    "`new Random()`, `Math.random()`",
                    "Use lab.random()",
                    lab -> soon(lab, () -> lab.note("drew " + new Random().nextInt(1)))),
            outOfReach(
                    "`ThreadLocalRandom`",
                    "ThreadLocalRandom",
                    lab -> lab.spawn(Routers.pool(2, noting(lab)).withRandomRouting())
                            .tell("a")),
            outOfReach("Threads and pools of your own", "a thread outside the simulation", lab -> {
                ExecutorService pool = Executors.newSingleThreadExecutor();
                ActorRef<String> receiver = lab.spawn(noting(lab));
                pool.submit(() -> receiver.tell("a")).get();
                pool.shutdown();
            }),
            outOfReach("Subscribing after a send", "Subscribe before sending", lab -> {
                ActorRef<String> subscriber = lab.spawn(noting(lab));
                soon(lab, () -> {
                    subscriber.tell("a");
                    lab.system()
                            .classicSystem()
                            .getEventStream()
                            .subscribe(Adapter.toClassic(subscriber), String.class);
                });
            }),
            outOfReach(
                    "Blocking on a future",
                    "blocks on a future",
                    lab -> soon(lab, () -> lab.note(supplyAsync(() -> "a").join()))));

    private LibraryFeatures() {}

    private static ActorRef<ActorRef<String>> replier(Lab lab, String reply) {
        return lab.spawn(Behaviors.receiveMessage(replyTo -> {
            replyTo.tell(reply);
            return Behaviors.same();
        }));
    }

    private static void register(Lab lab, ActorRef<String> service) {
        soon(lab, () -> lab.system().receptionist().tell(Receptionist.register(KEY, service)));
    }
}
