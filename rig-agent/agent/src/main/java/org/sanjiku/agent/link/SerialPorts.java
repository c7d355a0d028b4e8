package org.sanjiku.agent.link;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Opens a serial port with its line settings, and as far as possible without a rise of DTR, on which an Arduino restarts. On
 * Windows DTR is kept low. Other systems raise it at every opening, so there it is kept high, also while the port is closed.
 */
final class SerialPorts {
    private static final Logger LOG = LoggerFactory.getLogger(SerialPorts.class);
    private static final String SYSTEM = System.getProperty("os.name", "");
    private static final boolean WINDOWS = SYSTEM.startsWith("Windows");

    private SerialPorts() {}

    /** Its reads and writes do not block. */
    static SerialPort open(SerialSettings settings) throws IOException {
        SerialPort port = configured(settings);
        if (WINDOWS) {
            port.clearDTR();
        }
        if (!port.openPort()) {
            throw new IOException("system error " + port.getLastErrorCode()
                    + "; check that the port exists, is not in use, and may be opened by this user");
        }
        if (!WINDOWS) {
            keepDtrAtClosing(port.getSystemPortPath());
        }
        return port;
    }

    static SerialPort configured(SerialSettings settings) throws IOException {
        SerialPort port;
        try {
            port = SerialPort.getCommPort(settings.port());
        } catch (SerialPortInvalidPortException e) {
            throw new IOException("no such port", e);
        }
        port.setComPortParameters(
                settings.baud(),
                settings.dataBits(),
                // The library's constants are not counts: its 2 means one and a half.
                settings.stopBits() == 2 ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT,
                switch (settings.parity()) {
                    case "even" -> SerialPort.EVEN_PARITY;
                    case "odd" -> SerialPort.ODD_PARITY;
                    default -> SerialPort.NO_PARITY;
                });
        // Or it would switch off an RS-485 mode that the system has set for the port.
        port.disableRs485ModeControl();
        return port;
    }

    static void raiseDtr(SerialPort port) {
        if (WINDOWS) {
            port.setDTR();
        }
    }

    /** The library clears HUPCL only together with DTR, which the next opening would then raise again. */
    private static void keepDtrAtClosing(String path) {
        try {
            Process stty = new ProcessBuilder("stty", SYSTEM.equals("Linux") ? "-F" : "-f", path, "-hupcl")
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            if (!stty.waitFor(2, TimeUnit.SECONDS) || stty.exitValue() != 0) {
                stty.destroyForcibly();
                throw new IOException("stty -hupcl failed");
            }
        } catch (IOException e) {
            LOG.warn("The board on {} may restart when the port is next opened: {}", path, e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
