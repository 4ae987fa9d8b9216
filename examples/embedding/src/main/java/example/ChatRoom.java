package example;

import akka.Done;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import akka.stream.BoundedSourceQueue;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.embed.Devices;
import dev.rmx.embed.Rmx;
import dev.rmx.embed.RmxStreams;
import dev.rmx.nucleus.JobLimits;
import dev.rmx.terminal.Connection;
import dev.rmx.tsc.TscConfig;
import dev.rmx.tsc.TscTerminal;
import java.net.InetSocketAddress;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;

/** Each line that a telnet client types goes to every client. The driver does the echoing and editing. */
public final class ChatRoom {
    private final Set<BoundedSourceQueue<ByteString>> screens = ConcurrentHashMap.newKeySet();

    public CompletionStage<InetSocketAddress> open(ActorSystem<?> system, int port) {
        return Devices.telnetServer(system, "127.0.0.1", port)
                .zipWithIndex()
                .to(Sink.foreach(guest -> admit(system, "guest" + (guest.second() + 1), guest.first())))
                .run(system);
    }

    private void admit(ActorSystem<?> system, String name, Device device) {
        Rmx rmx = Rmx.get(system);
        rmx.ask(rmx.rootJob().createJob(name, JobLimits.NONE))
                .thenAccept(job -> rmx.ask(TscTerminal.create(job, name, device, TscConfig.DEFAULT.withUtf8(true)))
                        .thenCompose(terminal -> rmx.ask(terminal.connect(job, name)))
                        .thenCompose(connection -> chat(system, name, connection))
                        .whenComplete((left, failure) -> rmx.ask(job.delete())));
    }

    private CompletionStage<Done> chat(ActorSystem<?> system, String name, Connection connection) {
        // A full queue drops what it is offered, so a guest who does not read delays nobody.
        var screen =
                Source.<ByteString>queue(1024).to(RmxStreams.sink(connection)).run(system);
        screens.add(screen);
        screen.offer(ByteString.fromString("Welcome. Control-Z leaves.\n"));
        return RmxStreams.lines(connection)
                .map(line ->
                        ByteString.fromString(name + ": " + line.utf8String().replaceAll("\\p{Cc}", "?") + "\n"))
                .runForeach(line -> screens.forEach(each -> each.offer(line)), system)
                .whenComplete((left, failure) -> screens.remove(screen))
                .whenComplete((left, failure) -> screen.complete());
    }

    public static void main(String[] arguments) {
        int port = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 2323;
        InetSocketAddress address = new ChatRoom()
                .open(ActorSystem.create(Behaviors.empty(), "chat"), port)
                .toCompletableFuture()
                .join();
        System.out.println("listening on 127.0.0.1:" + address.getPort());
    }
}
