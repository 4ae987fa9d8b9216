package dev.rmx.cluster.internal.link;

import static org.assertj.core.api.Assertions.assertThat;

import akka.util.ByteString;
import dev.rmx.cluster.internal.wire.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrameStreamTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 10, 50})
    void messagesArriveOnceAndInOrderWhateverBefallsFrames(int percentLost) {
        for (int seed = 0; seed < 10; seed++) {
            Random random = new Random(seed);
            List<Frame> inFlight = new ArrayList<>();
            List<FrameStream> ends = List.of(new FrameStream(), new FrameStream());
            List<List<ByteString>> sent = List.of(new ArrayList<>(), new ArrayList<>());
            List<List<ByteString>> arrived = List.of(new ArrayList<>(), new ArrayList<>());
            ends.get(0).open(new FrameStream.Route(0, 1, inFlight::add));
            ends.get(1).open(new FrameStream.Route(1, 0, inFlight::add));
            for (int step = 0; step < 300 || ends.stream().anyMatch(FrameStream::isBusy); step++) {
                assertThat(step).isLessThan(1_000_000);
                int end = random.nextInt(2);
                if (step < 300) {
                    byte[] message = new byte[random.nextInt(random.nextInt(20) == 0 ? 100_000 : 100)];
                    random.nextBytes(message);
                    sent.get(end).add(ByteString.fromArray(message));
                    ends.get(end).add(message);
                    ends.get(end).flush();
                }
                if (inFlight.isEmpty() || random.nextInt(10) == 0) {
                    ends.get(end).tick();
                    continue;
                }
                int which = random.nextInt(inFlight.size());
                Frame frame = random.nextInt(10) == 0 ? inFlight.get(which) : inFlight.remove(which);
                assertThat(frame.data().size()).isLessThanOrEqualTo(FrameStream.FRAME_BYTES);
                if (random.nextInt(100) >= percentLost) {
                    int to = (int) frame.to();
                    ends.get(to)
                            .receive(frame)
                            .forEach(bytes -> arrived.get(1 - to).add(ByteString.fromArray(bytes)));
                }
            }
            assertThat(arrived).as("seed %d", seed).isEqualTo(sent);
        }
    }

    @Test
    void smallMessagesShareFramesAndALongRunOfThemStartsToLeaveBeforeItEnds() {
        List<Frame> frames = new ArrayList<>();
        FrameStream sender = new FrameStream();
        sender.open(new FrameStream.Route(1, 2, frames::add));
        for (int i = 0; i < 100; i++) {
            sender.add(new byte[96]);
        }
        assertThat(frames).extracting(frame -> frame.data().size()).containsExactly(3000, 3000, 3000);
        sender.flush();
        assertThat(frames).hasSize(4);
    }

    @Test
    void aFrameOfAnotherIncarnationIsIgnored() {
        List<Frame> frames = new ArrayList<>();
        FrameStream sender = new FrameStream();
        sender.add(new byte[] {7});
        sender.open(new FrameStream.Route(1, 2, frames::add));
        for (long[] incarnations : new long[][] {{3, 1}, {2, 3}, {2, 1}}) {
            FrameStream receiver = new FrameStream();
            receiver.open(new FrameStream.Route(incarnations[0], incarnations[1], frame -> {}));
            assertThat(receiver.receive(frames.get(0))).hasSize(incarnations[0] == 2 && incarnations[1] == 1 ? 1 : 0);
        }
    }
}
