package org.sanjiku.agent.link;

import static org.assertj.core.api.Assertions.assertThat;

import com.fazecast.jSerialComm.SerialPort;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sanjiku.agent.Programs;

/** A pseudo-terminal has no parity and always 8 data bits, so this asks the library. */
class SerialPortsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "none, 8, " + SerialPort.NO_PARITY,
        "even, 7, " + SerialPort.EVEN_PARITY,
        "odd, 8, " + SerialPort.ODD_PARITY
    })
    void setsTheParityAndTheDataBits(String parity, int dataBits, int constant) throws Exception {
        Path path = folder.resolve("port");
        try (ServerSocket device = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Process socat = Programs.serialPort(path, device.getLocalPort());
            try {
                SerialPort port =
                        SerialPorts.configured(new SerialSettings(path.toString(), 9600, dataBits, parity, 1));
                assertThat(port.getParity()).isEqualTo(constant);
                assertThat(port.getNumDataBits()).isEqualTo(dataBits);
            } finally {
                Programs.stop(socat);
            }
        }
    }
}
