package org.sanjiku.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sanjiku.protocol.Names;
import org.sanjiku.service.testing.Api;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.Outside;
import tools.jackson.databind.JsonNode;

/** A new lab with its own certificate, and the agent's jar on the shipped rig files against Debian's pymodbus. */
class ConnectingIT {
    private static final String PYTHON = "/usr/bin/python3";

    @TempDir
    static Path lab;

    private static Jar service;
    private static Api manager;

    @TempDir
    Path folder;

    private static void run(String command) throws IOException {
        try (Jar program = Jar.other(lab, command.split(" ", -1))) {
            assertThat(program.exitStatus()).as(program.output()).isZero();
        }
    }

    @BeforeAll
    static void serve() throws Exception {
        for (String name : List.of("lab", "other")) {
            run(Outside.program("openssl")
                    + " req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=sanjiku -addext subjectAltName=IP:127.0.0.1 -keyout "
                    + name + ".key -out " + name + ".pem");
        }
        Api.trust(lab.resolve("lab.pem"));
        service = Jar.service(
                lab, Map.of(), "serve", "--port", "0", "--tls-certificate", "lab.pem", "--tls-key", "lab.key");
        manager = Api.basic(
                        service.address(),
                        "manager",
                        service.awaitOutput(Pattern.compile("shown only once: (\\S+)\\R")))
                .withToken();
        assertThat(service.address().getScheme()).isEqualTo("https");
        assertThat(manager.get("rigs").json()).isEmpty();
        assertThat(Api.basic(service.address(), "manager", "sanjiku-demo").get("rigs").status)
                .isEqualTo(401);
    }

    @AfterAll
    static void stop() {
        Optional.ofNullable(service).ifPresent(Jar::close);
    }

    /** Returns the rig's id. */
    private int writeRigFile(String example, UnaryOperator<String> wiring) throws IOException {
        JsonNode rig =
                manager.post("rigs", "{\"name\":\"" + UUID.randomUUID() + "\"}").json();
        Files.writeString(
                folder.resolve("rig.yaml"),
                wiring.apply(Files.readString(Outside.ROOT.resolve("examples/" + example))
                        .replace(
                                "ws://127.0.0.1:8080/agent",
                                "wss://" + service.address().getAuthority() + "/agent\ntrust: "
                                        + lab.resolve("lab.pem"))
                        .replace(
                                "paste-the-token-from-the-rigs-page",
                                '"' + rig.get("token").asString() + '"')));
        return rig.get("id").asInt();
    }

    private Jar boards(String... arguments) throws IOException {
        Outside.require(
                Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/pymodbus")),
                "python3-pymodbus is not installed");
        Files.copy(
                ConnectingIT.class.getResourceAsStream("boards.py"),
                folder.resolve("boards.py"),
                StandardCopyOption.REPLACE_EXISTING);
        Jar boards = Jar.other(
                folder,
                Stream.concat(Stream.of(PYTHON, "boards.py"), Stream.of(arguments))
                        .toArray(String[]::new));
        boards.awaitOutput(Pattern.compile("ready"));
        return boards;
    }

    private String check(int status) throws IOException {
        try (Jar check = Jar.agent(folder, "check", "rig.yaml")) {
            assertThat(check.exitStatus()).as(check.output()).isEqualTo(status);
            return check.output();
        }
    }

    private static JsonNode rig(int id) {
        return manager.get("rigs")
                .json()
                .valueStream()
                .filter(rig -> rig.get("id").asInt() == id)
                .findFirst()
                .orElseThrow();
    }

    private static void awaitValue(int rigId, String channel, double value, double offset) {
        await().atMost(Jar.PATIENCE).untilAsserted(() -> assertThat(
                        rig(rigId).at("/values/" + channel).asDouble(Double.NaN))
                .as("%s", rig(rigId))
                .isCloseTo(value, within(offset)));
    }

    /** The last value written to each output. */
    private static Map<String, Integer> outputs(Jar boards) throws IOException {
        Map<String, Integer> last = new HashMap<>();
        Pattern.compile("write (\\w+ \\d+) (\\d+)\\R")
                .matcher(boards.output())
                .results()
                .forEach(write -> last.put(write.group(1), Integer.valueOf(write.group(2))));
        return last;
    }

    /** Raises the pressure, moves the piston both ways, and stops the agent with the motor running. */
    private void drive(int rigId, Jar boards, String speed, String more) throws IOException {
        try (Jar agent = Jar.agent(folder, "rig.yaml")) {
            agent.awaitOutput(Pattern.compile("Connected to wss"));
            awaitValue(rigId, Names.AXIAL_DISPLACEMENT_MM, 1, 0.002);
            String commands = "rigs/" + rigId + "/commands";
            assertThat(manager.post(
                                    commands,
                                    "{\"pressures_kpa\":{\"cell_pressure\":2},\"moves\":{\"axial\":0.06}" + more + "}")
                            .status)
                    .isEqualTo(202);
            awaitValue(rigId, Names.CELL_PRESSURE_KPA, 2, 0.2);
            awaitValue(rigId, Names.AXIAL_DISPLACEMENT_MM, 1.06, 0.01);
            assertThat(manager.post(commands, "{\"moves\":{\"axial\":-3}}").status)
                    .isEqualTo(202);
            await().atMost(Jar.PATIENCE)
                    .until(() -> rig(rigId).at("/values/axial_displacement_mm").asDouble(1.06) < 1.02);
            assertThat(outputs(boards).get(speed)).isPositive();
        }
        assertThat(outputs(boards)).containsEntry(speed, 0);
    }

    @Test
    void drivesADigitShowBoardOverRtu() throws IOException {
        try (Jar wire = Jar.other(
                folder,
                Outside.program("socat").toString(),
                "-d",
                "-d",
                "pty,raw,echo=0,link=board",
                "pty,raw,echo=0,link=computer")) {
            wire.awaitOutput(Pattern.compile("starting data transfer"));
            int rigId = writeRigFile(
                    "rig-digitshow.yaml",
                    text -> text.replace(
                            "/dev/ttyUSB0", folder.resolve("computer").toString()));
            try (Jar boards = boards("digitshow", "board")) {
                assertThat(check(0))
                        .containsPattern("axial_load_n +-100 +-15.2600")
                        .containsPattern("pore_pressure_kpa +- +-3.0000 +derived")
                        .contains("it accepts this rig's token");
                assertThat(outputs(boards)).isEmpty();
                drive(rigId, boards, "register 2", "");
                // 2 kPa is 25.5 mV.
                assertThat(outputs(boards)).containsEntry("register 0", 0).containsEntry("register 1", 5000);
                assertThat(outputs(boards).get("register 3")).isBetween(23, 28);
            }
            assertThat(check(1))
                    .containsPattern("axial_load_n +- +- +not read")
                    .contains("device board failed: no valid answer within 500 ms");
        }
    }

    @Test
    void drivesTwoAdamModulesOverTcp() throws IOException {
        String[] ports = new String[2];
        try (ServerSocket one = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            ports[0] = String.valueOf(one.getLocalPort());
            ports[1] = String.valueOf(other.getLocalPort());
        }
        int rigId = writeRigFile("rig-adam.yaml", text -> text.replace("port: 5017", "port: " + ports[0])
                .replace("port: 5024", "port: " + ports[1]));
        try (Jar boards = boards("adam", ports[0], ports[1])) {
            drive(rigId, boards, "register 11", ",\"valves\":{\"drainage\":true}");
            assertThat(outputs(boards)).containsEntry("coil 16", 1).containsEntry("coil 17", 1);
            assertThat(outputs(boards).get("register 10")).isBetween(7, 9);

            long written = boards.output()
                    .lines()
                    .filter(line -> line.startsWith("write"))
                    .count();
            Path file = folder.resolve("rig.yaml");
            Files.writeString(file, Files.readString(file).replace("lab.pem", "other.pem"));
            assertThat(check(0))
                    .containsPattern("axial_load_n +32668 +-15.6250")
                    .contains("its certificate is not accepted");
            assertThat(boards.output()
                            .lines()
                            .filter(line -> line.startsWith("write"))
                            .count())
                    .isEqualTo(written);
        }
    }

    @Test
    void aKeyOfAnotherCertificateIsRefusedAtOnce() throws IOException {
        try (Jar wrong = Jar.service(
                lab,
                Map.of(),
                "serve",
                "--port",
                "0",
                "--data",
                "unused",
                "--tls-certificate",
                "lab.pem",
                "--tls-key",
                "other.key")) {
            assertThat(wrong.exitStatus()).isEqualTo(2);
            assertThat(wrong.output().lines())
                    .containsExactly("other.key is not the key of the first certificate in lab.pem");
            assertThat(lab.resolve("unused")).doesNotExist();
        }
    }

    @Test
    void theAgentsJarIsSmall() throws IOException {
        assertThat(Files.size(Outside.ROOT.resolve(Jar.AGENT))).isLessThan(15_000_000);
    }
}
