package dev.rmx.devices.internal.os;

import akka.Done;
import com.fazecast.jSerialComm.SerialPort;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/**
 * As the JVM exits, jSerialComm closes every port, while Akka's shutdown is still sending the output that terminals
 * have accepted. It first waits for the hooks that it has been given, so this one waits for the terminals.
 */
final class SerialExitHook {
    private record PortInUse(CompletableFuture<Done> released, Duration limit) {}

    private static final Set<PortInUse> IN_USE = ConcurrentHashMap.newKeySet();

    static {
        SerialPort.addShutdownHook(new Thread(SerialExitHook::awaitReleases, "rmx-serial-exit"));
    }

    private SerialExitHook() {}

    /** Keeps the ports open at exit until this one has been released, or for the limit. */
    static void waitFor(CompletableFuture<Done> released, Duration limit) {
        PortInUse port = new PortInUse(released, limit);
        IN_USE.add(port);
        released.thenRun(() -> IN_USE.remove(port));
    }

    private static void awaitReleases() {
        CompletableFuture.allOf(IN_USE.stream()
                        .map(port -> port.released()
                                .completeOnTimeout(Done.done(), port.limit().toMillis(), TimeUnit.MILLISECONDS))
                        .toArray(CompletableFuture<?>[]::new))
                .join();
    }
}
