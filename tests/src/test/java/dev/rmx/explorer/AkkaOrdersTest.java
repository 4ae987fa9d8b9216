package dev.rmx.explorer;

import static dev.rmx.explorer.Programs.ALL;
import static dev.rmx.explorer.Programs.FEW;
import static dev.rmx.explorer.Programs.everyOutcome;
import static dev.rmx.explorer.Programs.handling;
import static dev.rmx.explorer.Programs.noting;
import static dev.rmx.explorer.Programs.once;
import static dev.rmx.explorer.Programs.replying;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.AbstractActor;
import akka.actor.ActorSystem;
import akka.actor.InvalidActorNameException;
import akka.actor.OneForOneStrategy;
import akka.actor.Props;
import akka.actor.SupervisorStrategy;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.MailboxSelector;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.AskPattern;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Routers;
import akka.actor.typed.receptionist.Receptionist;
import akka.actor.typed.receptionist.ServiceKey;
import akka.dispatch.PriorityGenerator;
import akka.dispatch.UnboundedStablePriorityMailbox;
import akka.stream.javadsl.Keep;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.rmx.lab.Experiment;
import dev.rmx.lab.Inbox;
import dev.rmx.lab.Lab;
import dev.rmx.lab.Probe;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.TimeLimit;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** A complete search has every order that Akka can produce, and no other. */
class AkkaOrdersTest {
    private static final ServiceKey<String> KEY = ServiceKey.create(String.class, "service");

    public static final class UrgentFirst extends UnboundedStablePriorityMailbox {
        public UrgentFirst(ActorSystem.Settings settings, Config config) {
            super(new PriorityGenerator() {
                @Override
                public int gen(Object message) {
                    return message.equals("urgent") ? 0 : 1;
                }
            });
        }
    }

    /** Passes messages to a child, which throws at "fail" and notes any other. */
    private static final class Parent extends AbstractActor {
        private final SupervisorStrategy strategy;
        private final akka.actor.ActorRef child;

        Parent(Props child, SupervisorStrategy.Directive directive) {
            this.strategy =
                    new OneForOneStrategy(-1, scala.concurrent.duration.Duration.Inf(), thrown -> directive, false);
            this.child = getContext().actorOf(child, "child");
        }

        static Props of(Props child, Object directive) {
            return Props.create(Parent.class, () -> new Parent(child, (SupervisorStrategy.Directive) directive));
        }

        @Override
        public SupervisorStrategy supervisorStrategy() {
            return strategy;
        }

        @Override
        public void preRestart(Throwable reason, java.util.Optional<Object> message) {
            getContext().stop(child);
        }

        @Override
        public Receive createReceive() {
            return receiveBuilder()
                    .matchAny(message -> child.forward(message, getContext()))
                    .build();
        }
    }

    private static Props brittle(Lab lab) {
        return Props.create(AbstractActor.class, () -> new AbstractActor() {
            @Override
            public Receive createReceive() {
                return receiveBuilder()
                        .matchEquals("fail", message -> {
                            throw new IllegalStateException("snapped");
                        })
                        .matchAny(message -> lab.note("" + message))
                        .build();
            }
        });
    }

    @Test
    void aGroupRouterKnowsAWorkerThatRegisteredLongAgo() {
        assertThat(everyOutcome(lab -> {
                    ActorRef<String> router = lab.spawn(Routers.group(KEY).withRoundRobinRouting(), "router");
                    lab.system().receptionist().tell(Receptionist.register(KEY, lab.spawn(noting(lab), "worker")));
                    lab.sleep(ofSeconds(10));
                    router.tell("job");
                }))
                .containsExactly("job");
    }

    @Test
    void aSiblingsSetUpRacesThroughTheReceptionist() {
        assertThat(everyOutcome(lab -> {
                    Inbox<Receptionist.Listing> seen = lab.inbox("seen");
                    ActorRef<Receptionist.Command> receptionist = lab.system().receptionist();
                    once(lab, "app", app -> {
                        app.spawnAnonymous(Behaviors.<String>setup(context -> {
                            receptionist.tell(Receptionist.register(KEY, context.getSelf()));
                            return Behaviors.ignore();
                        }));
                        app.spawnAnonymous(Behaviors.setup(context -> {
                            receptionist.tell(Receptionist.find(KEY, seen.ref()));
                            return Behaviors.ignore();
                        }));
                    });
                    lab.settle();
                    lab.note(
                            "" + seen.messages().get(0).getServiceInstances(KEY).size());
                }))
                .containsExactlyInAnyOrder("0", "1");
    }

    @Test
    void aSubscriptionRacesAnEventThatNobodyElseHears() {
        assertThat(everyOutcome(lab -> {
                    var events = lab.system().classicSystem().eventStream();
                    once(lab, "writer", context -> events.publish("news"));
                    once(
                            lab,
                            "reader",
                            context -> events.subscribe(Adapter.toClassic(context.getSelf()), String.class));
                }))
                .containsExactlyInAnyOrder("", "news");
    }

    @Test
    void offersToAStreamRaceUnlessOneLedToTheOther() {
        for (boolean inTurn : List.of(false, true)) {
            assertThat(everyOutcome(lab -> {
                        var stream = Source.<String>queue(8)
                                .take(2)
                                .toMat(Sink.seq(), Keep.both())
                                .run(lab.system());
                        ActorRef<String> second = lab.spawn(
                                handling((context, go) -> stream.first().offer("b")), "b");
                        once(lab, "a", context -> {
                            stream.first().offer("a");
                            if (inTurn) {
                                second.tell("go");
                            }
                        });
                        if (!inTurn) {
                            second.tell("go");
                        }
                        lab.note(String.join("", lab.await(stream.second())));
                    }))
                    .containsExactlyInAnyOrderElementsOf(inTurn ? List.of("ab") : List.of("ab", "ba"));
        }
    }

    @Test
    void eitherOfTwoRepliesWinsAnAsk() {
        assertThat(everyOutcome(lab -> {
                    List<ActorRef<ActorRef<String>>> replicas =
                            List.of(lab.spawn(replying("a")), lab.spawn(replying("b")));
                    ActorRef<ActorRef<String>> front =
                            lab.spawn(handling((context, replyTo) -> replicas.forEach(each -> each.tell(replyTo))));
                    lab.note(lab.await(AskPattern.<ActorRef<String>, String>ask(
                            front,
                            replyTo -> replyTo,
                            ofSeconds(1),
                            lab.system().scheduler())));
                }))
                .containsExactlyInAnyOrder("a", "b");
    }

    @Test
    void aRequestThatIsPassedOnBeforeItIsAnsweredMayBeAnsweredByEither() {
        record Forwarded(List<ActorRef<String>> replyTo) {}
        for (boolean answersFirst : List.of(false, true)) {
            assertThat(everyOutcome(lab -> {
                        ActorRef<Forwarded> origin = lab.spawn(handling(
                                (context, request) -> request.replyTo().get(0).tell("origin")));
                        ActorRef<ActorRef<String>> cache = lab.spawn(handling((context, replyTo) -> {
                            if (answersFirst) {
                                replyTo.tell("cache");
                            }
                            origin.tell(new Forwarded(List.of(replyTo)));
                            replyTo.tell("cache");
                        }));
                        once(
                                lab,
                                "client",
                                context -> context.ask(
                                        String.class, cache, ofSeconds(1), replyTo -> replyTo, (reply, late) -> reply));
                    }))
                    .containsExactlyInAnyOrderElementsOf(answersFirst ? List.of("cache") : List.of("cache", "origin"));
        }
    }

    @Test
    void whatFollowsAReplyFindsItsAskComplete() {
        assertThat(everyOutcome(lab -> {
                    Probe<String> probe = lab.probe();
                    ActorRef<String> log = lab.spawn(Behaviors.ignore());
                    ActorRef<ActorRef<String>> server = lab.spawn(handling((context, replyTo) -> {
                        log.tell("before");
                        replyTo.tell("reply");
                        probe.ref().tell("after");
                    }));
                    var reply = AskPattern.<ActorRef<String>, String>ask(
                            server,
                            replyTo -> replyTo,
                            ofSeconds(1),
                            lab.system().scheduler());
                    probe.expectMessage("after");
                    lab.note(reply.toCompletableFuture().getNow("not yet"));
                }))
                .containsExactly("reply");
    }

    @Test
    void pipedFuturesRaceOnNoOtherThread() {
        Thread own = Thread.currentThread();
        assertThat(everyOutcome(lab -> once(lab, "store", context -> {
                    for (String name : List.of("a", "b")) {
                        context.pipeToSelf(
                                CompletableFuture.supplyAsync(() -> Thread.currentThread() == own ? name : "elsewhere"),
                                (result, failure) -> result);
                    }
                })))
                .containsExactlyInAnyOrder("a b", "b a");
    }

    @Test
    void atMostOneMessagePassesAStopThatWasSentBeforeIt() {
        assertThat(everyOutcome(lab -> once(lab, "parent", context -> {
                    ActorRef<String> child = context.spawn(noting(lab), "child");
                    context.stop(child);
                    List.of("1", "2", "3").forEach(child::tell);
                })))
                .containsExactlyInAnyOrder("", "1");
    }

    @Test
    void aChildsLastWordsMayComeBeforeItsNameIsFree() {
        assertThat(everyOutcome(lab -> lab.spawn(Behaviors.<String>setup(context -> {
                    context.spawn(
                            Behaviors.setup(child -> {
                                context.getSelf().tell("bye");
                                return Behaviors.stopped();
                            }),
                            "child");
                    return handling((same, bye) -> {
                        try {
                            context.spawn(Behaviors.ignore(), "child");
                            lab.note("free");
                        } catch (InvalidActorNameException taken) {
                            lab.note("taken");
                        }
                    });
                }))))
                .containsExactlyInAnyOrder("free", "taken");
    }

    @Test
    void aMessageToSelfIsNotOvertakenByWhatFollowsFromIt() {
        assertThat(everyOutcome(lab -> {
                    ActorRef<ActorRef<String>> echo = lab.spawn(replying("echo"));
                    once(lab, "a", context -> {
                        context.getSelf().tell("own");
                        echo.tell(context.getSelf());
                    });
                }))
                .containsExactly("own echo");
    }

    @Test
    void eitherWatcherHearsFirst() {
        assertThat(everyOutcome(lab -> {
                    ActorRef<String> subject = lab.spawn(Behaviors.receiveMessage(stop -> Behaviors.stopped()));
                    List.of("a", "b").forEach(name -> once(lab, name, context -> context.watchWith(subject, name)));
                    subject.tell("stop");
                }))
                .containsExactlyInAnyOrder("a b", "b a");
    }

    @Test
    void aBoundedMailboxDropsWhatFindsItFull() {
        assertThat(everyOutcome(lab -> List.of("1", "2", "3")
                        .forEach(lab.<String>spawn(noting(lab), "small", MailboxSelector.bounded(1))::tell)))
                .containsExactlyInAnyOrder("1", "1 2", "1 3", "1 2 3");
    }

    @Test
    void aPriorityMailboxSortsWhatHasArrived() {
        Config config =
                ConfigFactory.parseString("urgent-first.mailbox-type = \"" + UrgentFirst.class.getName() + "\"");
        MailboxSelector urgentFirst = MailboxSelector.fromConfig("urgent-first");
        assertThat(everyOutcome(
                        ALL.withConfig(config),
                        lab -> List.of("slow", "urgent")
                                .forEach(lab.<String>spawn(noting(lab), "sorted", urgentFirst)::tell)))
                .containsExactlyInAnyOrder("slow urgent", "urgent slow");
        assertThat(everyOutcome(
                        ALL.withConfig(config),
                        lab -> lab.spawn(
                                once(lab, context -> List.of("slow", "urgent").forEach(context.getSelf()::tell)),
                                "sorted",
                                urgentFirst)))
                .containsExactly("urgent slow");
    }

    @Test
    void timersKeepTheirOrderHoweverEarlyTheyFire() {
        assertThat(everyOutcome(ALL.withEarlyTimeouts(), lab -> {
                    lab.spawn(Behaviors.<String>withTimers(timers -> {
                        timers.startSingleTimer("late", ofSeconds(60));
                        timers.startSingleTimer("first", ofSeconds(1));
                        timers.startSingleTimer("second", ofSeconds(1));
                        return noting(lab);
                    }));
                    lab.sleep(ofSeconds(61));
                }))
                .containsExactly("first second late");
    }

    @Test
    void anEarlyTimeoutMayBeatAStepThatCameBeforeItsTimerWasSet() {
        assertThat(everyOutcome(ALL.withEarlyTimeouts(), lab -> {
                    once(lab, "b", context -> lab.note("b"));
                    once(lab, "a", context -> context.scheduleOnce(Duration.ofMillis(10), context.getSelf(), "a"));
                    lab.sleep(ofSeconds(1));
                }))
                .containsExactlyInAnyOrder("a b", "b a");
    }

    @Test
    void aDelayPastTheSchedulersRangeThrowsAsItDoesLive() {
        assertThat(FEW.explore(lab -> once(
                                lab,
                                "a",
                                context -> context.scheduleOnce(Duration.ofDays(365), context.getSelf(), "x")))
                        .report())
                .contains("crash: actor a threw IllegalArgumentException");
    }

    @Test
    void aSegmentsDeletionRacesItsUseElsewhere() {
        assertThat(everyOutcome(lab -> {
                    Mailbox box = lab.call(lab.rootJob().createMailbox("box", Queueing.FIFO));
                    Segment segment = lab.call(lab.rootJob().createSegment(4));
                    lab.startTask(
                            "sender",
                            100,
                            rq -> lab.note("" + rq.attempt(box.send(segment)).status()));
                    lab.startTask("deleter", 100, rq -> rq.call(segment.delete()));
                    lab.join();
                }))
                .containsExactlyInAnyOrder("E$OK", "E$EXIST");
    }

    @Test
    void aCallMayBeRefusedBeforeTheDeletionThatCausedItIsAnswered() {
        assertThat(everyOutcome(lab -> {
                    Mailbox box = lab.call(lab.rootJob().createMailbox("box", Queueing.FIFO));
                    lab.spawn(Behaviors.<Answer<?>>setup(context -> {
                        box.delete().tell(Caller.of(context.getSelf()));
                        box.receive(TimeLimit.NO_WAIT).tell(Caller.of(context.getSelf()));
                        return handling((same, answer) -> lab.note("" + answer.status()));
                    }));
                }))
                .containsExactlyInAnyOrder("E$OK E$EXIST", "E$EXIST E$OK");
    }

    @Test
    void aClassicFailureIsACrashOnlyIfItEndsItsActor() {
        assertThat(everyOutcome(failing(SupervisorStrategy.restart()))).containsExactly("after");
        assertThat(everyOutcome(failing(SupervisorStrategy.resume()))).containsExactly("after");
        assertThat(FEW.explore(failing(SupervisorStrategy.stop())).report())
                .contains("crash: actor top/child threw IllegalStateException");
        FEW.check(lab -> {
            Props escalating = Parent.of(brittle(lab), SupervisorStrategy.escalate());
            lab.system()
                    .classicSystem()
                    .actorOf(Parent.of(escalating, SupervisorStrategy.restart()), "top")
                    .tell("fail", null);
        });
    }

    @Test
    void aTypedActorThatClassicCodeSpawnedCrashesLikeAnyOther() {
        Experiment bending = lab -> Adapter.spawn(
                        lab.system().classicSystem(),
                        Programs.<String>handling((context, message) -> {
                            lab.note(message);
                            throw new IllegalStateException("snapped");
                        }),
                        "typed")
                .tell("bend");
        assertThat(ALL.explore(bending).report()).contains("crash: actor typed threw IllegalStateException");
        assertThat(everyOutcome(lab -> {
                    lab.allowCrashes(IllegalStateException.class);
                    bending.run(lab);
                    lab.settle();
                    assertThat(lab.system().printTree()).doesNotContain("typed ");
                }))
                .containsExactly("bend");
    }

    private static Experiment failing(Object directive) {
        return lab -> {
            akka.actor.ActorRef top = lab.system().classicSystem().actorOf(Parent.of(brittle(lab), directive), "top");
            top.tell("fail", null);
            top.tell("after", null);
        };
    }

    @Test
    void aRestartLimitCountsVirtualTime() {
        Behavior<String> brittle = Behaviors.supervise(Behaviors.<String>receiveMessage(message -> {
                    throw new IllegalStateException("snapped");
                }))
                .onFailure(akka.actor.typed.SupervisorStrategy.restart()
                        .withLimit(1, ofSeconds(60))
                        .withLoggingEnabled(false));
        for (int pause : List.of(1, 61)) {
            assertThat(ALL.explore(lab -> {
                                ActorRef<String> actor = lab.spawn(brittle);
                                for (int i = 0; i < 3; i++) {
                                    actor.tell("bend");
                                    lab.sleep(ofSeconds(pause));
                                }
                            })
                            .passed())
                    .isEqualTo(pause > 60);
        }
    }
}
