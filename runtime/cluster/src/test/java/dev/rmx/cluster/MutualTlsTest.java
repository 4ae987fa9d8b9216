package dev.rmx.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rmx.cluster.TestCluster.Member;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.TypedMailbox;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The settings in the manual, with keys that are made for this run. */
class MutualTlsTest {
    private static final String PASSWORD = "only-for-this-test";

    @TempDir
    Path folder;

    @Test
    void membersTalkOverTlsAndAClientWithNoCertificateIsRefused() throws Exception {
        Path keys = folder.resolve("keys.p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-alias",
                        "member",
                        "-dname",
                        "CN=member",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        keys.toString(),
                        "-storepass",
                        PASSWORD)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(keytool.waitFor()).isZero();
        KeyStore own = KeyStore.getInstance(keys.toFile(), PASSWORD.toCharArray());
        KeyStore trusted = KeyStore.getInstance("PKCS12");
        trusted.load(null, null);
        trusted.setCertificateEntry("member", own.getCertificate("member"));
        Path trust = folder.resolve("trust.p12");
        try (OutputStream out = Files.newOutputStream(trust)) {
            trusted.store(out, PASSWORD.toCharArray());
        }

        String example = Files.readString(Path.of(System.getProperty("rmx.root"), "examples/cluster/src/tls.conf"));
        // The file names Akka's settings, and the library may have been built for its successor.
        String prefix = "akka.remote.artery";
        String settings = example.substring(example.indexOf("\n  transport = tls-tcp"));
        String variables =
                "KEY_STORE = \"" + keys + "\"\nTRUST_STORE = \"" + trust + "\"\nSTORE_PASSWORD = " + PASSWORD + "\n";
        try (TestCluster cluster = new TestCluster(variables + prefix + " {" + settings)) {
            Member a = cluster.join();
            Member b = cluster.join();
            TypedMailbox<String> box =
                    b.call(b.rootOf(a).createMailbox("box", Queueing.FIFO)).of(String.class);
            b.call(box.send("secret"));
            assertThat(b.call(box.receive(TimeLimit.NO_WAIT))).isEqualTo("secret");

            TrustManagerFactory trusting = TrustManagerFactory.getInstance("PKIX");
            trusting.init(trusted);
            SSLContext anonymous = SSLContext.getInstance("TLS");
            anonymous.init(null, trusting.getTrustManagers(), null);
            try (SSLSocket socket = (SSLSocket) anonymous
                    .getSocketFactory()
                    .createSocket("127.0.0.1", a.address().getPort().orElseThrow())) {
                socket.setSoTimeout((int) TestCluster.PATIENCE.toMillis());
                assertThatThrownBy(socket::startHandshake)
                        .isInstanceOf(IOException.class)
                        .isNotInstanceOf(java.net.SocketTimeoutException.class);
            }
        }
    }
}
