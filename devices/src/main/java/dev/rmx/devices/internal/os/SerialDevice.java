package dev.rmx.devices.internal.os;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import dev.rmx.devices.LineSettings;
import dev.rmx.devices.Parity;
import dev.rmx.devices.internal.LineEvent;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import org.slf4j.LoggerFactory;

/** A serial port. The hardware paces and checks parity; modem signals are polled between reads. */
public final class SerialDevice extends ThreadedDevice {
    private static final int UNPACED_BAUD = 9600;
    private static final int POLL_MILLIS = 100;

    private final SerialPort serial;
    private LineEvent.Signals signals = new LineEvent.Signals(false, false, false);

    /** @throws UncheckedIOException if the port cannot be opened */
    public SerialDevice(String path) {
        super("serial");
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
    public void configure(LineSettings settings) {
        int parity = switch (settings.parity()) {
            case NONE -> SerialPort.NO_PARITY;
            case EVEN -> SerialPort.EVEN_PARITY;
            case ODD -> SerialPort.ODD_PARITY;
        };
        int baud = settings.baud() == 0 ? UNPACED_BAUD : settings.baud();
        // Seven bits with no parity is sent as eight with bit 7 clear, which is what a terminal expects on the wire.
        int bits = settings.parity() == Parity.NONE ? 8 : settings.dataBits();
        later(() -> serial.setComPortParameters(baud, bits, SerialPort.ONE_STOP_BIT, parity));
    }

    @Override
    public void signal(boolean dtr, boolean rts) {
        later(() -> {
            boolean dtrSet = dtr ? serial.setDTR() : serial.clearDTR();
            boolean rtsSet = rts ? serial.setRTS() : serial.clearRTS();
            if (!dtrSet || !rtsSet) {
                LoggerFactory.getLogger(SerialDevice.class)
                        .debug("{} has no modem signals", serial.getSystemPortName());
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
    void release() {
        // Closing waits for the reader, which the line's actor must not.
        CompletableFuture.runAsync(serial::closePort);
    }
}
