package example;

import akka.NotUsed;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import akka.stream.OverflowStrategy;
import akka.stream.javadsl.BroadcastHub;
import akka.stream.javadsl.Flow;
import akka.stream.javadsl.Keep;
import akka.stream.javadsl.MergeHub;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.embed.Devices;
import dev.rmx.embed.Rmx;
import dev.rmx.embed.RmxStreams;
import dev.rmx.nucleus.JobLimits;
import dev.rmx.tsc.TscConfig;
import dev.rmx.tsc.TscTerminal;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletionStage;

/** Each line that a telnet client types goes to every client. The driver does the echoing and editing. */
public final class ChatRoom {
    private ChatRoom() {}

    public static CompletionStage<InetSocketAddress> open(ActorSystem<?> system, int port) {
        var hubs = MergeHub.of(ByteString.class)
                .toMat(BroadcastHub.of(ByteString.class), Keep.both())
                .run(system);
        hubs.second().runWith(Sink.ignore(), system); // An empty room keeps no lines for its next guest.
        var room = Flow.fromSinkAndSourceCoupled(hubs.first(), hubs.second())
                .buffer(256, OverflowStrategy.dropHead()) // A guest who does not read misses lines, and delays nobody.
                .prepend(Source.single(ByteString.fromString("Welcome. Control-Z leaves.\n")));
        return Devices.telnetServer(system, "127.0.0.1", port)
                .zipWithIndex()
                .to(Sink.foreach(guest -> join(system, "guest" + (guest.second() + 1), guest.first(), room)))
                .run(system);
    }

    private static void join(
            ActorSystem<?> system, String name, Device device, Flow<ByteString, ByteString, NotUsed> room) {
        Rmx rmx = Rmx.get(system);
        rmx.ask(rmx.rootJob().createJob(name, JobLimits.NONE))
                .thenAccept(job -> rmx.ask(TscTerminal.create(job, name, device, TscConfig.DEFAULT.withUtf8(true)))
                        .thenCompose(terminal -> rmx.ask(terminal.connect(job, name)))
                        .thenCompose(connection -> RmxStreams.lines(connection)
                                .map(line -> name + ": " + line.utf8String().replaceAll("\\p{Cc}", "?") + "\n")
                                .map(ByteString::fromString)
                                .via(room)
                                .runWith(RmxStreams.sink(connection), system))
                        .whenComplete((left, failure) -> rmx.ask(job.delete())));
    }

    public static void main(String[] arguments) {
        int port = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 2323;
        InetSocketAddress address = open(ActorSystem.create(Behaviors.empty(), "chat"), port)
                .toCompletableFuture()
                .join();
        System.out.println("listening on 127.0.0.1:" + address.getPort());
    }
}
