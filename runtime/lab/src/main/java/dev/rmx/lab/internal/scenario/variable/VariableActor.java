package dev.rmx.lab.internal.scenario.variable;

import akka.Done;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.object.InternalCall;
import java.util.List;
import java.util.Map;

/** Makes each access a step that a schedule can order. The values are in the {@link Memory}, where one step can reach several. */
final class VariableActor {
    private final Variable token;
    private final Memory memory;

    private VariableActor(Variable token, Memory memory) {
        this.token = token;
        this.memory = memory;
    }

    static Behavior<Command> create(String name, long initial, Memory memory) {
        return Behaviors.setup(context -> {
            Variable token = new Variable(context.getSelf(), name);
            memory.report(new Event.Created(
                    token, new ObjectState(token, Map.of("value", String.valueOf(initial)), null, List.of())));
            return Behaviors.receive(Command.class)
                    .onMessage(Request.class, new VariableActor(token, memory)::onRequest)
                    .build();
        });
    }

    private Behavior<Command> onRequest(Request request) {
        memory.report(new Event.Asked(token, request));
        Call<?> call = request.call();
        if (call instanceof Access access) {
            memory.perform(request, access);
        } else if (call instanceof Request.Withdraw withdraw) {
            if (memory.withdraw(withdraw.request())) {
                memory.answer(withdraw.request(), Status.FLUSHING, null);
            }
            memory.answer(request, Status.OK, Done.done());
        } else if (call instanceof InternalCall.Move) {
            memory.answer(request, Status.OK, Done.done());
        } else {
            memory.answer(request, Status.TYPE, null);
        }
        return Behaviors.same();
    }
}
