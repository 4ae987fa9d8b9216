package dev.rmx.handler.internal;

import akka.Done;
import akka.actor.typed.ActorRef;
import dev.rmx.devices.Device;
import dev.rmx.handler.Handler;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.JobLimits;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.internal.object.InternalCall;
import dev.rmx.nucleus.internal.object.Routine;
import dev.rmx.nucleus.internal.queue.MailboxActor;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes a Handler's job, mailboxes and actor. If any step fails, those before it are undone. */
public record InstallHandler(
        Job target,
        String name,
        Device device,
        Setup setup,
        Function<HandlerParts, BiFunction<ActorRef<Command>, String, Handler>> newToken)
        implements Routine<Handler> {
    @Override
    public String describe() {
        return "start the Terminal Handler " + name;
    }

    @Override
    public void run(Steps<Handler> steps) {
        Job root = steps.home().root();
        steps.then(root.createJob(name, JobLimits.NONE), job -> {
            Progress progress = new Progress(steps, job, new ArrayDeque<>(List.of(job.delete())));
            progress.step(new InternalCall.Claim(root, setup.resources(), job), claimed -> publishMailboxes(progress));
        });
    }

    private void publishMailboxes(Progress progress) {
        progress.publish(setup.outputMailbox, output -> {
            if (setup.outputOnly) {
                start(progress, null, output);
            } else {
                progress.publish(setup.inputMailbox, input -> start(progress, input, output));
            }
        });
    }

    private void start(Progress progress, @Nullable Mailbox input, Mailbox output) {
        HandlerParts parts = new HandlerParts(progress.job, input, output, setup, device);
        progress.step(HandlerDriver.plan(parts, newToken.apply(parts)).in(progress.job, name), progress.steps::finish);
    }

    private record Progress(Steps<Handler> steps, Job job, Deque<Call<Done>> undo) {
        void publish(String name, Consumer<Mailbox> next) {
            Job root = steps.home().root();
            int capacity = steps.home().kernel().settings().queuedRequests();
            step(
                    new MailboxActor.Plan(Queueing.FIFO, capacity, true).in(job, name),
                    mailbox -> step(root.catalog(name, mailbox), done -> {
                        undo.push(root.uncatalog(name));
                        next.accept(mailbox);
                    }));
        }

        <V> void step(Call<V> call, Consumer<V> next) {
            steps.call(call, answer -> {
                if (answer.isOk()) {
                    next.accept(answer.get());
                } else {
                    rollBack(answer);
                }
            });
        }

        private void rollBack(Answer<?> failure) {
            if (undo.isEmpty()) {
                steps.fail(failure.status(), failure.detail());
            } else {
                steps.call(undo.pop(), undone -> rollBack(failure));
            }
        }
    }
}
