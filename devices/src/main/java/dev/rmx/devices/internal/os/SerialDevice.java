package dev.rmx.devices.internal.os;

import static java.util.Objects.requireNonNull;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import dev.rmx.devices.LineSettings;
import dev.rmx.devices.internal.DevicePort;
import dev.rmx.devices.internal.LineEvent;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A serial port. The hardware paces and checks parity; modem signals are polled between reads. */
public final class SerialDevice extends ThreadedDevice {
    private static final int POLL_MILLIS = 100;

    /** Closing discards what an adapter or a pseudo-terminal still holds of writes that have returned. */
    private static final int SETTLE_MILLIS = 200;

    private static final Logger LOG = LoggerFactory.getLogger(SerialDevice.class);

    private final SerialPort serial;
    private final SerialSettings settings;
    private LineEvent.Signals signals = new LineEvent.Signals(false, false, false);

    /** @throws UncheckedIOException if the port cannot be opened */
    public SerialDevice(String path) {
        super("serial");
        settings = new SerialSettings(path, this::set, LOG::error);
        try {
            serial = SerialPort.getCommPort(path);
        } catch (SerialPortInvalidPortException missing) {
            throw unusable(path, "there is no such device");
        }
        serial.setComPortTimeouts(
                SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, POLL_MILLIS, 0);
        if (!serial.openPort()) {
            throw unusable(
                    path,
                    "it is no serial port, is in use, or is not yours to open (error " + serial.getLastErrorCode()
                            + ")");
        }
    }

    private static UncheckedIOException unusable(String path, String why) {
        String problem = "cannot open the serial port " + path + ": " + why;
        return new UncheckedIOException(problem, new IOException(problem));
    }

    @Override
    public boolean isHardware() {
        return true;
    }

    @Override
    public void open(Port port) {
        super.open(port);
        SerialExitHook.waitFor(whenReleased().toCompletableFuture(), DevicePort.timeToShutDown(port));
    }

    @Override
    public void configure(LineSettings chosen) {
        requireNonNull(chosen, "settings");
        onWriterThread(() -> settings.apply(chosen));
    }

    private boolean set(LineSettings wanted) {
        int parity = switch (wanted.parity()) {
            case NONE -> SerialPort.NO_PARITY;
            case EVEN -> SerialPort.EVEN_PARITY;
            case ODD -> SerialPort.ODD_PARITY;
        };
        return serial.setComPortParameters(wanted.baud(), wanted.dataBits(), SerialPort.ONE_STOP_BIT, parity);
    }

    @Override
    public void signal(boolean dtr, boolean rts) {
        onWriterThread(() -> {
            boolean dtrSet = dtr ? serial.setDTR() : serial.clearDTR();
            boolean rtsSet = rts ? serial.setRTS() : serial.clearRTS();
            if (!dtrSet || !rtsSet) {
                LOG.debug("{} has no modem signals", serial.getSystemPortName());
            }
        });
    }

    @Override
    int read(byte[] buffer, Port to) throws IOException {
        LineEvent.Signals now = new LineEvent.Signals(serial.getDCD(), serial.getDSR(), serial.getRI());
        if (!now.equals(signals)) {
            signals = now;
            to.signals(now.carrier(), now.dataSetReady(), now.ring());
        }
        int count = serial.readBytes(buffer, buffer.length);
        if (count < 0) {
            throw new IOException("the port has gone");
        }
        return count;
    }

    @Override
    void write(byte[] bytes) throws IOException {
        for (int from = 0, count; from < bytes.length; from += count) {
            count = serial.writeBytes(bytes, bytes.length - from, from);
            if (count < 0) {
                throw new IOException("the port has gone");
            }
        }
    }

    @Override
    void release() throws InterruptedException {
        try {
            Thread.sleep(SETTLE_MILLIS);
        } finally {
            serial.closePort();
        }
    }
}
