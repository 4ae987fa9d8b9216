package dev.rmx.rc3600.internal.core;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.ObjectType;
import dev.rmx.nucleus.Token;
import org.junit.jupiter.api.Test;

class BacklogTest {
    private record Sender(String name) implements Token {
        @Override
        public ActorRef<Command> ref() {
            throw new AssertionError("turn-taking sends nothing");
        }

        @Override
        public ObjectType type() {
            return ObjectType.CONNECTION;
        }
    }

    private record Entry(long id, Token connection, Operation operation, boolean hasPrompt)
            implements Backlog.Message {}

    private final Backlog<Entry> backlog = new Backlog<>();
    private final Token edit = join("edit");
    private final Token copy = join("copy");
    private long ids;

    private Token join(String name) {
        Token process = new Sender(name);
        backlog.join(process);
        return process;
    }

    private Entry add(Token sender, Operation operation, boolean hasPrompt) {
        Entry entry = new Entry(++ids, sender, operation, hasPrompt);
        backlog.add(entry);
        return entry;
    }

    @Test
    void inputWaitsForItsSenderToBeCurrentUnlessNobodyIs() {
        Entry input = add(copy, Operation.INPUT, false);
        backlog.makeCurrent(edit);
        assertThat(backlog.next()).isNull();
        backlog.leave(edit);
        assertThat(backlog.next()).isEqualTo(input);
    }

    @Test
    void aPromptTakesTheConsoleButPassesNoInputOfTheCurrentUser() {
        backlog.makeCurrent(edit);
        Entry prompted = add(copy, Operation.INPUT, true);
        assertThat(backlog.next()).isEqualTo(prompted);
        Entry own = add(edit, Operation.INPUT, false);
        assertThat(backlog.next()).isEqualTo(own);
    }

    @Test
    void outputThatHasWaitedForOneInputGoesBeforeAnOlderOne() {
        Entry input = add(edit, Operation.INPUT, false);
        Entry output = add(copy, Operation.OUTPUT, false);
        assertThat(backlog.next()).isEqualTo(input);
        backlog.releaseOutput();
        assertThat(backlog.next()).isEqualTo(output);
    }

    @Test
    void amongNamesakesTheOperatorMeansOneThatWantsInput() {
        Token namesake = join("EDIT");
        assertThat(backlog.named("edit")).contains(edit);
        add(namesake, Operation.INPUT, false);
        assertThat(backlog.named("edit")).contains(namesake);
    }
}
