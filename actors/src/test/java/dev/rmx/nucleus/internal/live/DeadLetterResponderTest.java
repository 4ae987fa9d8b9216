package dev.rmx.nucleus.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.actor.typed.MailboxSelector;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.TypedMailbox;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class DeadLetterResponderTest {
    private static final LiveNucleus NUCLEUS = new LiveNucleus();

    @AfterAll
    static void stop() {
        NUCLEUS.close();
    }

    @Test
    void everyRequestThatRacesADeletionGetsOneAnswer() {
        for (int round = 0; round < 50; round++) {
            Mailbox box = NUCLEUS.mailbox();
            box.delete().post(NUCLEUS.caller);
            LongStream.range(0, 100).forEach(tag -> box.getType().tell(NUCLEUS.caller, tag));
            List<Answer<?>> answers = NUCLEUS.answers.receiveSeveralMessages(100, Duration.ofSeconds(60));
            assertThat(answers)
                    .allMatch(answer -> answer.status() == Status.EXIST)
                    .extracting(Answer::tag)
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    void aRequestThatALiveActorLeftUnhandledIsNotAnswered() {
        Mailbox box = NUCLEUS.mailbox();
        Request request = new Request(box.getType(), NUCLEUS.caller, 7);
        akka.actor.ActorSystem classic = NUCLEUS.kit.system().classicSystem();
        classic.eventStream()
                .publish(new akka.actor.UnhandledMessage(request, classic.deadLetters(), classic.deadLetters()));
        assertThat(NUCLEUS.attempt(box.inspect()).tag()).isZero();
    }

    @Test
    void anAnswerThatFindsABoundedMailboxFullGoesBack() throws InterruptedException {
        TypedMailbox<String> box = NUCLEUS.mailbox().of(String.class);
        NUCLEUS.call(box.send("kept"));
        CountDownLatch busy = new CountDownLatch(1);
        CompletableFuture<Done> release = new CompletableFuture<>();
        ActorRef<Object> full = NUCLEUS.kit.spawn(
                Behaviors.receiveMessage(message -> {
                    busy.countDown();
                    release.join();
                    return Behaviors.same();
                }),
                MailboxSelector.bounded(1));
        full.tell("in hand");
        busy.await();
        full.tell("queued");
        box.receive(TimeLimit.NO_WAIT).tell(Caller.of(full));
        Answer<String> next = NUCLEUS.attempt(box.receive(TimeLimit.NO_WAIT));
        release.complete(Done.done());
        assertThat(next.value()).isEqualTo("kept");
    }
}
