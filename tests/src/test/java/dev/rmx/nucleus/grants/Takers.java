package dev.rmx.nucleus.grants;

import akka.Done;
import akka.actor.AbstractActor;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import akka.stream.KillSwitches;
import akka.stream.Materializer;
import akka.stream.javadsl.Keep;
import akka.stream.javadsl.Sink;
import dev.rmx.embed.Rmx;
import dev.rmx.embed.RmxStreams;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.JobLimits;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.TaskBody;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.TypedMailbox;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Each way to call, with each way to leave that it has. A taker takes grants one after another until it leaves. */
final class Takers {
    /** @param prefetch how many calls an actor keeps waiting at once */
    record Work(
            World world,
            Function<TimeLimit, Call<Integer>> take,
            TypedMailbox<Integer> mailbox,
            Consumer<Integer> seen,
            int prefetch) {
        Call<Integer> next() {
            return take.apply(TimeLimit.FOREVER);
        }
    }

    /** @param left completes once the taker's code can see nothing more */
    record Taker(Runnable leave, CompletionStage<?> left) {}

    enum Way {
        ACTOR_STOPS(work -> actor(work, plain(work), "stop")),
        ACTOR_CRASHES(work -> actor(work, plain(work), "crash")),
        ACTOR_RESTARTS(work -> actor(work, supervised(plain(work)), "crash", "stop")),
        ACTOR_WITHDRAWS(work -> actor(work, plain(work), "withdraw")),
        ACTOR_TIMES_OUT(work ->
                actor(work, Behaviors.setup(c -> taking(work, Caller.of(c.getSelf()), Takers.soon(work))))),
        WRAPPING_ACTOR_STOPS(work ->
                actor(work, Behaviors.setup(c -> taking(work, Caller.of(c, answer -> answer), work.next())), "stop")),
        ACTOR_WITH_AN_ADAPTER_CRASHES(work -> actor(work, withOwnAdapter(work), "crash")),
        SCOPED_ACTOR_STOPS(work -> actor(work, scoped(work), "stop")),
        SCOPED_ACTOR_CRASHES(work -> actor(work, scoped(work), "crash")),
        SCOPED_ACTOR_RESTARTS(work -> actor(work, supervised(scoped(work)), "crash", "crash", "stop")),
        CLASSIC_ACTOR_STOPS(Takers::classic),
        OWNER_OF_A_TASK_STOPS(work -> ownerOfTask(work, false)),
        TASK_OF_AN_ACTOR_IS_DELETED(work -> ownerOfTask(work, true)),
        TASK_IS_DELETED(work -> task(work, work.next(), task -> List.of(task.delete()))),
        SUSPENDED_TASK_IS_DELETED(work -> task(work, work.next(), task -> List.of(task.suspend(), task.delete()))),
        TASKS_JOB_IS_DELETED(Takers::taskInJob),
        TASK_TIMES_OUT(work -> task(work, Takers.soon(work), task -> List.of())),
        FUTURE_IS_CANCELLED(work -> futures(work, future -> future.cancel(true))),
        FUTURE_TIMES_OUT(work -> futures(work, future -> future.completeExceptionally(new TimeoutException()))),
        CLIENT_CLOSES(Takers::client),
        STREAM_IS_CANCELLED(work -> stream(work, false)),
        MATERIALIZER_SHUTS_DOWN(work -> stream(work, true)),
        ACTORS_SYSTEM_SHUTS_DOWN(work -> elsewhere(work, ACTOR_STOPS)),
        SCOPED_ACTORS_SYSTEM_SHUTS_DOWN(work -> elsewhere(work, SCOPED_ACTOR_STOPS)),
        TASKS_SYSTEM_SHUTS_DOWN(work -> elsewhere(work, TASK_IS_DELETED)),
        FUTURES_SYSTEM_SHUTS_DOWN(work -> elsewhere(work, FUTURE_IS_CANCELLED)),
        STREAMS_SYSTEM_SHUTS_DOWN(work -> elsewhere(work, STREAM_IS_CANCELLED));

        @SuppressWarnings("ImmutableEnumChecker")
        final Function<Work, Taker> start;

        Way(Function<Work, Taker> start) {
            this.start = start;
        }

        boolean takesOnlyMessages() {
            return this == STREAM_IS_CANCELLED || this == MATERIALIZER_SHUTS_DOWN || this == STREAMS_SYSTEM_SHUTS_DOWN;
        }
    }

    static final class Crash extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Crash() {
            super("a test's crash", null, false, false);
        }
    }

    private Takers() {}

    private static Call<Integer> soon(Work work) {
        return work.take().apply(new TimeLimit(1));
    }

    private static Behavior<Object> plain(Work work) {
        return Behaviors.setup(context -> taking(work, Caller.of(context.getSelf()), work.next()));
    }

    private static Behavior<Object> withOwnAdapter(Work work) {
        return Behaviors.setup(context -> {
            ActorRef<Answer<?>> adapter =
                    context.messageAdapter(Answer.class, answer -> answer).unsafeUpcast();
            return taking(work, Caller.of(adapter), work.next());
        });
    }

    private static Behavior<Object> scoped(Work work) {
        return Caller.scoped(answer -> answer, caller -> taking(work, caller, work.next()));
    }

    private static Behavior<Object> supervised(Behavior<Object> behavior) {
        return Behaviors.supervise(behavior)
                .onFailure(SupervisorStrategy.restart().withLoggingEnabled(false));
    }

    /** It stops when told, or once it has no call left waiting. */
    private static Behavior<Object> taking(Work work, Caller caller, Call<Integer> call) {
        int[] waiting = {work.prefetch()};
        boolean[] leaving = {false};
        for (int i = 0; i < waiting[0]; i++) {
            call.tell(caller);
        }
        return Behaviors.receiveMessage(message -> {
            if (message instanceof Answer<?> answer) {
                if (answer.isOk()) {
                    work.seen().accept(answer.get(Integer.class));
                }
                if (answer.isOk() && !leaving[0]) {
                    call.tell(caller);
                } else if (--waiting[0] == 0) {
                    return Behaviors.stopped();
                }
            } else if (message.equals("withdraw")) {
                leaving[0] = true;
                for (int i = 0; i < waiting[0]; i++) {
                    new Request(call, caller, 0).withdraw().post(caller);
                }
            } else if (message.equals("crash")) {
                throw new Crash();
            }
            return message.equals("stop") ? Behaviors.stopped() : Behaviors.same();
        });
    }

    private static Taker actor(Work work, Behavior<Object> behavior, String... orders) {
        ActorRef<Object> actor = work.world()
                .spawn(Behaviors.supervise(behavior)
                        .onFailure(SupervisorStrategy.stop().withLoggingEnabled(false)));
        return new Taker(
                () -> List.of(orders).forEach(actor::tell), work.world().whenStopped(actor));
    }

    private static final class ClassicTaker extends AbstractActor {
        private final Work work;

        ClassicTaker(Work work) {
            this.work = work;
            IntStream.range(0, work.prefetch()).forEach(i -> take());
        }

        private void take() {
            work.next().tell(Caller.of(Adapter.<Answer<?>>toTyped(getSelf())));
        }

        @Override
        public Receive createReceive() {
            return receiveBuilder()
                    .match(Answer.class, answer -> {
                        work.seen().accept((Integer) answer.get());
                        // A forward keeps the sender, and this copy must not count as unread.
                        getContext().getSystem().deadLetters().forward(answer, getContext());
                        take();
                    })
                    .build();
        }
    }

    private static Taker classic(Work work) {
        return actor(
                work,
                Behaviors.setup(context -> {
                    Adapter.actorOf(context, akka.actor.Props.create(ClassicTaker.class, () -> new ClassicTaker(work)));
                    return Behaviors.receiveMessage(stop -> Behaviors.stopped());
                }),
                "stop");
    }

    private static Taker ownerOfTask(Work work, boolean deleted) {
        World world = work.world();
        ActorRef<Object> owner = world.spawn(Behaviors.receive((context, task) -> task instanceof Task own
                ? taking(work, Caller.of(context.getSelf()), own.perform(work.next()))
                : Behaviors.stopped()));
        Task task = world.call(world.rmx().rootJob().createActorTask("owned", 100, owner));
        CompletionStage<?> left = CompletableFuture.allOf(world.whenStopped(owner), world.whenStopped(task.ref()));
        owner.tell(task);
        return new Taker(deleted ? () -> world.rmx().ask(task.delete()) : () -> owner.tell("stop"), left);
    }

    private static TaskBody body(Work work, Call<Integer> call, CompletableFuture<Done> ended) {
        return rq -> {
            try {
                for (Answer<Integer> answer = rq.attempt(call); answer.isOk(); answer = rq.attempt(call)) {
                    work.seen().accept(answer.get());
                }
            } finally {
                ended.complete(Done.done());
            }
        };
    }

    private static Taker task(Work work, Call<Integer> call, Function<Task, List<Call<Done>>> leave) {
        return task(work, work.world().rmx().rootJob(), call, leave);
    }

    private static Taker taskInJob(Work work) {
        Job job = work.world().call(work.world().rmx().rootJob().createJob("job", JobLimits.NONE));
        return task(work, job, work.next(), task -> List.of(job.delete()));
    }

    private static Taker task(Work work, Job job, Call<Integer> call, Function<Task, List<Call<Done>>> leave) {
        World world = work.world();
        CompletableFuture<Task> started = new CompletableFuture<>();
        CompletableFuture<Done> ended = new CompletableFuture<>();
        world.rmx().ask(job.createTask("taker", 100, rq -> {
            started.complete(rq.self());
            body(work, call, ended).run(rq);
        }));
        Task task = world.await(started);
        return new Taker(
                () -> leave.apply(task).forEach(world.rmx()::ask),
                CompletableFuture.allOf(ended, world.whenStopped(task.ref())));
    }

    private static Taker futures(Work work, Consumer<CompletableFuture<Integer>> giveUp) {
        CompletableFuture<Done> leaving = new CompletableFuture<>();
        CompletableFuture<Done> left = new CompletableFuture<>();
        chain(work, left, () -> {
            CompletableFuture<Integer> future =
                    work.world().rmx().ask(work.next()).toCompletableFuture();
            leaving.thenRun(() -> giveUp.accept(future));
            return future;
        });
        return new Taker(() -> leaving.complete(Done.done()), left);
    }

    private static Taker client(Work work) {
        Rmx.Client client = work.world().rmx().client("taker");
        CompletableFuture<Done> left = new CompletableFuture<>();
        chain(work, left, () -> client.ask(work.next()));
        return new Taker(client::close, left);
    }

    private static void chain(Work work, CompletableFuture<Done> left, Supplier<CompletionStage<Integer>> take) {
        take.get().whenComplete((value, failure) -> {
            if (failure != null) {
                left.complete(Done.done());
            } else {
                work.seen().accept(value);
                chain(work, left, take);
            }
        });
    }

    private static Taker stream(Work work, boolean abruptly) {
        Materializer materializer = Materializer.createMaterializer(work.world().system());
        var running = RmxStreams.source(work.mailbox())
                .map(value -> {
                    work.seen().accept(value);
                    return value;
                })
                .viaMat(KillSwitches.single(), Keep.right())
                .toMat(Sink.ignore(), Keep.both())
                .run(materializer);
        running.second().whenComplete((done, failure) -> materializer.shutdown());
        // The sink can hear of the end a moment before the source does.
        CompletionStage<?> left = work.world().whenStopped(Adapter.toTyped(materializer.supervisor()));
        return new Taker(abruptly ? materializer::shutdown : running.first()::shutdown, left);
    }

    /** A taker in an actor system of its own, which leaves when that does. */
    private static Taker elsewhere(Work work, Way way) {
        ActorTestKit other =
                ActorTestKit.create(work.world().system().settings().config());
        Taker taker =
                way.start.apply(new Work(World.of(other), work.take(), work.mailbox(), work.seen(), work.prefetch()));
        return new Taker(
                other.system()::terminate, other.system().getWhenTerminated().thenCompose(done -> taker.left()));
    }
}
