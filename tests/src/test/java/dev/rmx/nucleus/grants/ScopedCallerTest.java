package dev.rmx.nucleus.grants;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.lab.Explorer;
import dev.rmx.lab.Lab;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.TypedMailbox;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScopedCallerTest {
    private static final Explorer FEW = Explorer.DEFAULT.withSchedules(30);

    private static Region region(Lab lab) {
        return lab.call(lab.rootJob().createRegion("bus", Queueing.FIFO));
    }

    private static boolean isHeld(Lab lab, Region region) {
        lab.settle();
        return lab.call(region.inspect()).holder() != null;
    }

    private static ActorRef<Object> supervised(Lab lab, SupervisorStrategy strategy, Behavior<Object> behavior) {
        return lab.spawn(Behaviors.supervise(behavior).onFailure(strategy.withLoggingEnabled(false)), "worker");
    }

    /** Makes the calls that it is sent, and notes their answers. */
    private static Behavior<Object> obeying(Lab lab, Caller caller) {
        return Behaviors.receiveMessage(message -> {
            if (message instanceof Call<?> call) {
                call.tell(caller);
            } else if (message instanceof Answer<?> answer) {
                lab.note(answer.status().toString());
            } else if (message.equals("again")) {
                return scoped(lab);
            } else {
                throw new Takers.Crash();
            }
            return Behaviors.same();
        });
    }

    private static Behavior<Object> scoped(Lab lab) {
        return Caller.scoped(answer -> answer, caller -> obeying(lab, caller));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRestartEndsItsWaitsAndPassesItsRegionsOn(boolean backsOff) {
        FEW.check(lab -> {
            Region bus = region(lab);
            TypedMailbox<Integer> box = OwnershipTest.holding(lab);
            Duration second = Duration.ofSeconds(1);
            ActorRef<Object> worker = supervised(
                    lab,
                    backsOff ? SupervisorStrategy.restartWithBackoff(second, second, 0) : SupervisorStrategy.restart(),
                    scoped(lab));
            worker.tell(bus.receiveControl());
            worker.tell(box.receive(TimeLimit.FOREVER));
            assertThat(isHeld(lab, bus)).isTrue();
            assertThat(lab.call(bus.inspect()).holder().name()).isEqualTo("worker");
            worker.tell("crash");
            assertThat(isHeld(lab, bus)).isFalse();
            lab.call(box.send(1));
            lab.sleep(second.multipliedBy(2));
            assertThat(OwnershipTest.drain(lab, box)).containsExactly(1);
            assertThat(lab.notes()).as("the new life hears nothing of the old").containsExactly("E$OK");
            worker.tell(bus.receiveControl());
            assertThat(isHeld(lab, bus)).isTrue();
        });
    }

    @Test
    void aResumeKeepsTheRegion() {
        FEW.check(lab -> {
            Region bus = region(lab);
            ActorRef<Object> worker = supervised(lab, SupervisorStrategy.resume(), scoped(lab));
            worker.tell(bus.receiveControl());
            worker.tell("crash");
            assertThat(isHeld(lab, bus)).isTrue();
        });
    }

    @Test
    void anActorThatAsksAgainIsTheSameHolder() {
        FEW.check(lab -> {
            Region bus = region(lab);
            ActorRef<Object> worker = lab.spawn(scoped(lab), "worker");
            List.of(bus.receiveControl(), "again", bus.sendControl()).forEach(worker::tell);
            assertThat(isHeld(lab, bus)).isFalse();
            assertThat(lab.notes()).containsExactly("E$OK", "E$OK");
        });
    }

    @Test
    void aFailureInTheSetUpEndsTheScope() {
        FEW.check(lab -> {
            Region bus = region(lab);
            AtomicBoolean first = new AtomicBoolean(true);
            Duration second = Duration.ofSeconds(1);
            supervised(
                    lab,
                    SupervisorStrategy.restartWithBackoff(second, second, 0),
                    Caller.scoped(answer -> answer, caller -> {
                        if (first.getAndSet(false)) {
                            bus.receiveControl().tell(caller);
                            throw new Takers.Crash();
                        }
                        return obeying(lab, caller);
                    }));
            lab.sleep(second.multipliedBy(2));
            assertThat(isHeld(lab, bus)).isFalse();
        });
    }

    @Test
    void aFailureWhileUnstashingEndsTheScope() {
        FEW.check(lab -> {
            Region bus = region(lab);
            ActorRef<Object> worker = supervised(
                    lab,
                    SupervisorStrategy.restart(),
                    Caller.scoped(
                            answer -> answer,
                            caller -> Behaviors.withStash(
                                    9,
                                    stash -> Behaviors.receiveMessage(message -> {
                                        if (message instanceof Answer<?>) {
                                            return stash.unstashAll(obeying(lab, caller));
                                        }
                                        stash.stash(message);
                                        bus.receiveControl().tell(caller);
                                        return Behaviors.same();
                                    }))));
            worker.tell("crash");
            assertThat(isHeld(lab, bus)).isFalse();
        });
    }
}
