package example;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.net.Socket;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ChatRoomTest {
    private final ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "chat");

    private record Guest(Socket socket, BufferedReader screen) implements AutoCloseable {
        static Guest join(InetSocketAddress room) throws IOException {
            Socket socket = new Socket(room.getAddress(), room.getPort());
            socket.setSoTimeout(30_000);
            Guest guest = new Guest(socket, new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)));
            guest.screen.readLine(); // Telnet's negotiation, and the welcome.
            return guest;
        }

        void type(String keys) throws IOException {
            socket.getOutputStream().write(keys.getBytes(UTF_8));
        }

        @Override
        public void close() throws IOException {
            socket.close();
        }
    }

    @AfterEach
    void stop() {
        system.terminate();
    }

    @Test
    void editedLinesReachTheOthersAndControlZLeaves() throws IOException {
        InetSocketAddress room =
                new ChatRoom().open(system, 0).toCompletableFuture().join();
        try (Guest first = Guest.join(room);
                Guest second = Guest.join(room)) {
            first.type("hel\u00e9\177lo\r\n");
            assertEquals("guest1: hello", second.screen().readLine());
            second.type("\032");
            assertNull(second.screen().readLine());
            try (Guest third = Guest.join(room)) {
                first.type("still here\r\n");
                assertEquals("guest1: still here", third.screen().readLine());
            }
        }
    }
}
