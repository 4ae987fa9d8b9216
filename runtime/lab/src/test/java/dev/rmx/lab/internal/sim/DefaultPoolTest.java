package dev.rmx.lab.internal.sim;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.AskPattern;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.lab.Explorer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class DefaultPoolTest {
    @Test
    void workFromOutsideARunStillGoesToAnotherThread() {
        DefaultPool.install();
        assertThat(CompletableFuture.supplyAsync(Thread::currentThread).join()).isNotSameAs(Thread.currentThread());
    }

    /** Naming the old executor does what code does that was compiled before it was replaced. */
    @Test
    void theReplyToAnAskStaysInTheRunThoughItsCallbackNamesTheOldExecutor() {
        Explorer.DEFAULT.withSchedules(2).check(lab -> {
            ActorRef<ActorRef<String>> server = lab.spawn(Behaviors.receiveMessage(replyTo -> {
                replyTo.tell("reply");
                return Behaviors.same();
            }));
            Thread ranOn = lab.await(AskPattern.<ActorRef<String>, String>ask(
                            server,
                            replyTo -> replyTo,
                            Duration.ofSeconds(1),
                            lab.system().scheduler())
                    .thenApplyAsync(reply -> Thread.currentThread(), DefaultPool.REAL));
            assertThat(ranOn).isSameAs(Thread.currentThread());
        });
    }
}
