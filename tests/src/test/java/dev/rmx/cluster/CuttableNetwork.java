package dev.rmx.cluster;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * A proxy before each member, on loopback. A member connects from a loopback address of its own, which is how the proxy
 * knows both ends of a connection. Bytes that cross a cut are thrown away.
 */
final class CuttableNetwork implements AutoCloseable {
    private record Passage(String from, String to, Socket in, Socket out) {}

    private final List<AutoCloseable> listeners = new CopyOnWriteArrayList<>();
    private final Set<Passage> passages = ConcurrentHashMap.newKeySet();

    /** A connection that has lost bytes never carries any again. */
    private final Set<Passage> broken = ConcurrentHashMap.newKeySet();

    private volatile String cutOff = "";

    /** Returns the port at which others reach the member. */
    int addMember(String source, int port) throws IOException {
        ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        listeners.add(listener);
        inBackground(() -> {
            while (true) {
                connect(listener.accept(), source, port);
            }
        });
        return listener.getLocalPort();
    }

    private void connect(Socket in, String to, int port) {
        try {
            Passage passage = new Passage(
                    in.getInetAddress().getHostAddress(), to, in, new Socket(InetAddress.getLoopbackAddress(), port));
            passages.add(passage);
            inBackground(() -> copy(passage, passage.in(), passage.out()));
            inBackground(() -> copy(passage, passage.out(), passage.in()));
        } catch (IOException memberIsDown) {
            close(in);
        }
    }

    private void copy(Passage passage, Socket from, Socket to) throws IOException {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] bytes = new byte[1 << 16];
            for (int count; (count = from.getInputStream().read(bytes)) > 0; ) {
                if (cutOff.equals(passage.from()) || cutOff.equals(passage.to())) {
                    broken.add(passage);
                }
                if (!broken.contains(passage)) {
                    to.getOutputStream().write(bytes, 0, count);
                }
            }
        }
    }

    void cutOff(String source) {
        cutOff = source;
    }

    boolean hasLostBytes() {
        return !broken.isEmpty();
    }

    void heal() {
        String member = cutOff;
        cutOff = "";
        passages.stream()
                .filter(passage -> member.equals(passage.from()) || member.equals(passage.to()))
                .forEach(passage -> close(passage.in()));
        broken.forEach(passage -> close(passage.in()));
    }

    private interface Copying {
        void run() throws IOException;
    }

    private static void inBackground(Copying work) {
        Thread thread = new Thread(
                () -> {
                    try {
                        work.run();
                    } catch (IOException closed) {
                        // That is how each of these threads ends.
                    }
                },
                "proxy");
        thread.setDaemon(true);
        thread.start();
    }

    private static void close(AutoCloseable socket) {
        try {
            socket.close();
        } catch (Exception failure) {
            throw new IllegalStateException(failure);
        }
    }

    @Override
    public void close() {
        listeners.forEach(CuttableNetwork::close);
        passages.forEach(passage -> close(passage.in()));
    }
}
