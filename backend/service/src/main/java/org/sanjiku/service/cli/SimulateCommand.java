package org.sanjiku.service.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Names;
import org.sanjiku.service.exchange.Inputs;
import org.sanjiku.service.exchange.ReadingsWriter;
import org.sanjiku.service.exchange.SheetWriter;
import org.sanjiku.service.rehearsal.Fault;
import org.sanjiku.service.rehearsal.Rehearsal;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.report.PlanWords;
import org.sanjiku.service.report.Words;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.PlanCheck;
import org.sanjiku.standards.procedure.Progress;
import org.sanjiku.standards.procedure.RigCheck;
import org.sanjiku.standards.reduction.Measurement;
import org.sanjiku.standards.reduction.Setup;
import org.sanjiku.standards.reduction.Stage;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
        name = "simulate",
        description = "Rehearses a plan on a simulated rig, and says how long it would take.",
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SimulateCommand implements Callable<Integer> {
    /** The test stopped and needs a person. */
    static final int HELD = 1;

    private static final String READINGS = "readings.csv";
    private static final Words WORDS = Words.in(Language.EN);

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Mixin
    private PlanOptions planned;

    @Option(
            names = "--seed",
            paramLabel = "N",
            defaultValue = "1",
            description = "Fixes the sensors' noise (default ${DEFAULT-VALUE}).")
    private long seed;

    @Option(names = "--fault", paramLabel = "membrane-leak|stuck-sensor|lost-air", description = "What goes wrong.")
    private @Nullable String fault;

    @Option(
            names = "--fault-stage",
            paramLabel = "STAGE",
            defaultValue = "shear",
            description = "When: saturation, b_check, consolidation or shear (default).")
    private String faultStage;

    @Option(
            names = "--stuck-channel",
            paramLabel = "NAME",
            defaultValue = Names.AXIAL_LOAD_N,
            description = "Whose sensor sticks (default ${DEFAULT-VALUE}).")
    private String stuckChannel;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "Gets sheet.json and readings.csv, which reduce reads.")
    private Path out;

    @Override
    public Integer call() throws IOException {
        Plan plan = planned.plan();
        Rehearsal rehearsal = new Rehearsal(plan, Set.of(), seed);
        Consumer<Measurement> watcher = watcher(plan, rehearsal);
        PrintWriter err = spec.commandLine().getErr();
        PlanCheck.of(plan)
                .forEach(objection ->
                        err.println("warning: " + PlanOptions.flag(objection.field()) + " " + objection.message()));
        new RigCheck(plan, rehearsal.rig())
                .doubts()
                .forEach(doubt -> err.println("warning: the simulated rig may be too weak: " + doubt));
        Path sheet = prepare();
        Progress end;
        try (PrintWriter csv = new PrintWriter(Files.newBufferedWriter(out.resolve(READINGS)))) {
            end = rehearsal.run(new ReadingsWriter(rehearsal.rig().channels(), csv).andThen(watcher));
            if (csv.checkError()) {
                throw new IOException(out.resolve(READINGS) + " could not be written");
            }
        }
        Setup setup = rehearsal.setup();
        Files.writeString(sheet, SheetWriter.of(plan.method(), setup, READINGS, WORDS::plain));
        print(plan, rehearsal, sheet);
        if (end.reason() != null) {
            err.println("The test stopped while "
                    + WORDS.say("step." + end.step()).toLowerCase(Locale.ROOT) + ". " + WORDS.plain(end.reason()));
        }
        return end.mode() == Progress.Mode.FINISHED ? 0 : HELD;
    }

    /** Only an earlier rehearsal's files are replaced: a real test's have the same names. */
    private Path prepare() throws IOException {
        Path sheet = out.resolve("sheet.json");
        if (Files.exists(out) && !Files.isDirectory(out)) {
            throw new InvalidInput(out + ": --out names a folder, and this is a file");
        }
        if ((Files.exists(sheet) || Files.exists(out.resolve(READINGS))) && !isRehearsed(sheet)) {
            throw new InvalidInput(out + " holds a test that was not simulated; choose another folder");
        }
        try {
            Files.createDirectories(out);
        } catch (FileSystemException e) {
            throw new InvalidInput(out + ": the folder cannot be made ("
                    + requireNonNullElse(e.getReason(), e.getClass().getSimpleName()) + ")");
        }
        return Files.writeString(sheet, "{\"simulated\": true}\n");
    }

    private static boolean isRehearsed(Path sheet) throws IOException {
        return Files.isRegularFile(sheet)
                && Files.size(sheet) < 100_000
                && Pattern.compile("\"simulated\"\\s*:\\s*true")
                        .matcher(new String(Files.readAllBytes(sheet), UTF_8))
                        .find();
    }

    private Consumer<Measurement> watcher(Plan plan, Rehearsal rehearsal) {
        boolean consolidates = plan.rules().facts().consolidates();
        if (!consolidates && !Set.of(Stage.SATURATION.key(), Stage.SHEAR.key()).contains(faultStage)) {
            throw new InvalidInput(
                    "--fault-stage must be saturation or shear, since " + plan.method() + " has no consolidation");
        }
        Stage stage = Stream.of(Stage.values())
                .filter(each -> each != Stage.UNLOADING
                        && (each != Stage.B_CHECK || !plan.unsaturated())
                        && each.key().equals(faultStage))
                .findFirst()
                .orElseThrow(() -> new InvalidInput(
                        "--fault-stage must be saturation, consolidation, shear or, for a saturated soil, b_check"));
        if (!rehearsal.rig().channels().contains(stuckChannel)) {
            throw new InvalidInput("--stuck-channel must be one of "
                    + String.join(", ", rehearsal.rig().channels()));
        }
        if (fault == null) {
            return reading -> {};
        }
        return Stream.of(Fault.values())
                .filter(each -> each.key().equals(fault))
                .findFirst()
                .orElseThrow(() -> new InvalidInput("--fault must be membrane-leak, stuck-sensor or lost-air"))
                .striking(rehearsal, stage, stuckChannel);
    }

    private void print(Plan plan, Rehearsal rehearsal, Path sheet) {
        PrintWriter screen = spec.commandLine().getOut();
        screen.println(Method.cited(plan.method()) + ", simulated: " + String.join(", ", PlanWords.of(plan, WORDS)));
        screen.println();
        rehearsal
                .durations()
                .forEach((stage, duration) -> screen.println(line(
                        stage == Stage.SATURATION && !plan.rules().facts().consolidates() ? "preparation" : stage.key(),
                        duration)));
        screen.println(line("total", rehearsal.durations().values().stream().reduce(Duration.ZERO, Duration::plus)));
        screen.println();
        rehearsal.log().stream()
                .filter(note -> !Set.of("event.confirm", "event.filter_too_dry").contains(note.key()))
                .forEach(note -> screen.println(WORDS.plain(note)));
        if (rehearsal.progress().mode() == Progress.Mode.FINISHED) {
            Inputs.read(sheet).reduce().specimens().get(0).findings().stream()
                    .filter(finding -> finding.clause() != null)
                    .forEach(finding -> screen.println("Deviation: " + WORDS.plain(finding.text())));
        }
        screen.println("Wrote " + sheet + " and " + READINGS + ".");
    }

    private static String line(String name, Duration duration) {
        Duration rounded = duration.plusSeconds(30);
        return String.format(Locale.ROOT, "%-14s %4d h %02d min", name, rounded.toHours(), rounded.toMinutesPart());
    }
}
