package org.sanjiku.service.intake;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Folder;
import org.sanjiku.service.exchange.Inputs;
import org.sanjiku.service.exchange.Upload;
import org.sanjiku.service.exchange.logger.Log;
import org.sanjiku.service.exchange.logger.LoggerFile;
import org.sanjiku.service.exchange.logger.Mapping;
import org.sanjiku.service.exchange.logger.Question;
import org.sanjiku.service.exchange.logger.Segment;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.method.Item;
import org.sanjiku.standards.reduction.Stage;
import org.sanjiku.standards.report.Figure;
import org.sanjiku.standards.series.Series;

/**
 * What importing an upload would give, or what must be answered first.
 * @param logs its logger files; none if it has sheets
 */
record Preview(List<String> logs, List<Specimen> specimens, List<Importer.Repeat> repeats) {

    /** @param guess the stages that look likely, by label
     * @param series of this specimen alone; null while there are questions */
    record Specimen(
            int number,
            List<String> names,
            List<LoggerFile> files,
            List<Segment> segments,
            Map<String, Stage> guess,
            List<Figure> curves,
            List<Question> questions,
            @Nullable Series series) {

        /** The stress and strain of its shear, once it can be reduced, and then each channel. */
        List<Figure> figures() {
            Stream<Figure> shear = Stream.ofNullable(series).flatMap(its -> its.layout().items(Item.Plot.class).stream()
                    .filter(plot -> plot.curve().stage() == Stage.SHEAR)
                    .limit(1)
                    .map(plot -> Figure.of(
                            "",
                            plot.curve(),
                            plot.downward(),
                            List.of(new Figure.Line(
                                    null,
                                    0,
                                    Figure.Style.CURVE,
                                    its.specimens().get(0).curves().getOrDefault(plot.curve(), List.of()))))));
            return Stream.concat(shear, curves.stream()).toList();
        }
    }

    static Preview of(Upload upload, Answers answers, List<Importer.Repeat> repeats) {
        List<String> logs = upload.loggerFiles();
        return new Preview(
                logs,
                answers.specimens(logs).entrySet().stream()
                        .map(each -> specimen(upload.folder(), each.getKey(), each.getValue(), answers))
                        .toList(),
                repeats);
    }

    private static Specimen specimen(Folder folder, int number, List<String> names, Answers answers) {
        List<LoggerFile> files = new ArrayList<>();
        List<Question> questions = new ArrayList<>(answers.invalidLines(number));
        RawCurves curves = new RawCurves();
        Map<String, Stage> guess = Map.of();
        Series series = null;
        try {
            Map<String, String> sheet = answers.sheet(number);
            Mapping mapping = new Mapping(sheet.getOrDefault("method", ""), sheet);
            if (mapping.method().isEmpty()) {
                questions.add(Question.METHOD);
            }
            for (String name : names) {
                try {
                    files.add(new LoggerFile(folder, name, mapping));
                } catch (InvalidInput e) {
                    throw e.in(name);
                }
            }
            files.forEach(file -> questions.addAll(file.questions()));
            Log log = new Log(files, mapping, curves);
            questions.addAll(log.questions());
            guess = log.guess();
            series = questions.isEmpty() ? Inputs.readLog(folder, names, sheet).reduce() : null;
        } catch (InvalidInput e) {
            questions.add(Question.of(e));
        }
        return new Specimen(
                number,
                names,
                files,
                curves.segments(),
                guess,
                curves.figures(files, guess),
                questions.stream().distinct().toList(),
                series);
    }
}
