package example;

import akka.Done;
import akka.actor.typed.ActorSystem;
import akka.stream.javadsl.Flow;
import akka.util.ByteString;
import dev.rmx.embed.Devices;
import dev.rmx.embed.Rmx;
import dev.rmx.embed.RmxStreams;
import dev.rmx.handler.Handler;
import dev.rmx.handler.HandlerConfig;
import dev.rmx.handler.HandlerRequest;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.terminal.Connection;
import java.util.concurrent.CompletionStage;

/** The same runtime through futures, a straight-line task and streams. */
public final class Tour {
    private Tour() {}

    public static CompletionStage<Done> greet(ActorSystem<?> system) {
        Rmx rmx = Rmx.get(system);
        return rmx.terminal("operator")
                .thenCompose(terminal -> rmx.ask(terminal.connect(rmx.rootJob(), "greeter")))
                .thenCompose(connection -> rmx.ask(connection.print("hello\n")));
    }

    public static CompletionStage<Task> greetAsInTheManual(Rmx rmx) {
        return rmx.createTask("greeter", 128, rq -> {
            Mailbox out = rq.lookupMailbox(rq.rootJob(), "RQTHNORMOUT", TimeLimit.FOREVER);
            Mailbox done = rq.createMailbox(Queueing.FIFO);
            rq.sendMessage(out, HandlerRequest.write(rq, "hello\n"), done);
            rq.receiveMessage(done, TimeLimit.FOREVER);
        });
    }

    public static CompletionStage<Handler> handlerOn(ActorSystem<?> system, Flow<ByteString, ByteString, ?> flow) {
        Rmx rmx = Rmx.get(system);
        return rmx.ask(Handler.create(rmx.rootJob(), "tty", Devices.fromFlow(system, flow), HandlerConfig.DEFAULT));
    }

    public static CompletionStage<Done> countLetters(ActorSystem<?> system, Connection connection) {
        return RmxStreams.lines(connection)
                .map(line -> ByteString.fromString(line.size() + " letters\n"))
                .runWith(RmxStreams.sink(connection), system);
    }
}
