package org.sanjiku.service.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Content;
import org.sanjiku.service.exchange.Dataset;
import org.sanjiku.service.exchange.Folder;
import org.sanjiku.service.exchange.Inputs;
import org.sanjiku.service.exchange.Numbers;
import org.sanjiku.service.exchange.SheetJson;
import org.sanjiku.service.exchange.Upload;
import org.sanjiku.service.exchange.logger.Column;
import org.sanjiku.service.exchange.logger.LoggerFile;
import org.sanjiku.service.exchange.logger.Mapping;
import org.sanjiku.service.exchange.logger.Question;
import org.sanjiku.service.exchange.logger.Role;
import org.sanjiku.service.result.ResultEditor;
import org.sanjiku.service.result.StoredFiles;
import org.sanjiku.service.result.StoredFiles.Stored;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.stereotype.Service;
import org.springframework.web.multipart.MultipartFile;

/** Makes results of stored files, in the caller's transaction: one of test sheets or a logger's files, and one of each data sheet. */
@Service
class Importer {
    /** A log is read once for its stages, and once for its numbers. */
    private static final int PASSES = 2;

    private static final int MOST_LOGGER_FILES = 50;
    private static final int LONGEST_NAME = 200;

    private final StoredFiles store;
    private final ResultEditor editor;

    /** @param resultId of the first result
     * @param repeats files that had been imported before
     * @param problems data sheets that were skipped, and why, in English */
    record Outcome(
            int resultId,
            int reportId,
            List<ResultEditor.Imported> results,
            List<Repeat> repeats,
            List<String> problems) {}

    /** @param skipped the outcome's problems, for a reader in any language */
    record Finished(Outcome outcome, List<Sentence> skipped) {}

    record Repeat(String file, List<Integer> resultIds) {}

    Importer(StoredFiles store, ResultEditor editor) {
        this.store = store;
        this.editor = editor;
    }

    /** Stores what was sent, unless it is past a limit. */
    List<Stored> receive(List<MultipartFile> files) {
        Map<String, Content> sent = new LinkedHashMap<>();
        Upload upload = new Upload();
        for (MultipartFile file : files) {
            String name = requireNonNullElse(file.getOriginalFilename(), "").replaceAll("\\p{Cc}", "");
            if (!file.isEmpty() || !name.isEmpty()) {
                name = name.isBlank() ? "upload" : name.substring(Math.max(0, name.length() - LONGEST_NAME));
                upload.add(name, file::getInputStream);
                if (sent.put(name, file::getInputStream) != null) {
                    throw new InvalidInput(Sentence.of("import.same_name").at(name));
                }
            }
        }
        if (sent.isEmpty()) {
            throw Refusal.of("file", Sentence.of("import.choose_file"));
        }
        upload.checkRows();
        if (upload.loggerFiles().size() > MOST_LOGGER_FILES) {
            throw new InvalidInput(Sentence.of("import.many_logger_files", MOST_LOGGER_FILES));
        }
        return sent.entrySet().stream()
                .map(file -> store.put(file.getKey(), file.getValue()))
                .toList();
    }

    Upload open(List<Stored> files, Meter meter) {
        Upload upload = new Upload();
        files.forEach(file -> upload.add(file.name(), store.content(file.sha256(), meter::add)));
        return upload;
    }

    static long bytes(List<Stored> files) {
        return files.stream().mapToLong(Stored::bytes).sum();
    }

    /** Two tests may well have the same sheet or picture; it is their readings that count. */
    List<Repeat> repeats(List<Stored> files, Upload upload) {
        Stream<Stored> inside = upload.dataSheets().stream()
                .map(name -> StoredFiles.describe(name, () -> upload.folder().open(name)));
        return Stream.concat(files.stream().filter(file -> !file.name().matches("(?is).*\\.(json|jpe?g|png)")), inside)
                .distinct()
                .map(file -> new Repeat(file.name(), store.resultsOf(file)))
                .filter(repeat -> !repeat.resultIds.isEmpty())
                .toList();
    }

    /** @throws InvalidInput naming the file, the place and the cause */
    Finished run(List<Stored> files, @Nullable Integer projectId, Answers answers, Meter meter) {
        Upload upload = open(files, meter);
        List<Repeat> repeats = repeats(files, upload);
        List<Sentence> problems = new ArrayList<>();
        List<ResultEditor.Imported> results = upload.dataSheets().size() > 1
                ? delivery(files, upload, projectId, meter, problems)
                : List.of(series(files, upload, projectId, answers, meter));
        List<String> english = problems.stream().map(Sentence::english).toList();
        return new Finished(
                new Outcome(results.get(0).resultId(), results.get(0).reportId(), results, repeats, english), problems);
    }

    private ResultEditor.Imported series(
            List<Stored> files, Upload upload, @Nullable Integer projectId, Answers answers, Meter meter) {
        List<Stored> all = new ArrayList<>(files);
        Map<String, byte[]> sheets = new LinkedHashMap<>();
        List<String> logs = upload.loggerFiles();
        answers.specimens(logs).keySet().stream()
                .flatMap(number -> answers.invalidLines(number).stream())
                .findFirst()
                .ifPresent(question -> {
                    throw question.asComplaint();
                });
        answers.specimens(logs)
                .forEach((number, names) -> sheets.put(
                        String.format(Locale.ROOT, "sheet-%02d.json", number),
                        sheet(upload.folder(), names, answers.sheet(number))));
        if (sheets.isEmpty() && !logs.isEmpty()) {
            throw new InvalidInput(Sentence.of("import.all_left_out"));
        }
        sheets.forEach((name, json) -> {
            upload.add(name, json);
            all.add(store.put(name, Content.of(json)));
        });
        meter.expect(PASSES * bytes(files));
        try {
            return editor.store(upload.read(), all, List.of(), projectId);
        } catch (InvalidInput e) {
            // The person has never seen the sheets that were made here, so an error does not name them.
            throw sheets.containsKey(e.sentence().firstPlace())
                    ? new InvalidInput(e.sentence().withoutFirstPlace())
                    : e;
        }
    }

    /** It says what was recognised too, so that the result does not depend on how a later version would recognise it. */
    private static byte[] sheet(Folder folder, List<String> names, Map<String, String> fields) {
        String method = fields.containsKey("method")
                ? Methods.withCode(Numbers.tidy(fields.get("method"))).code()
                : "";
        Mapping mapping = new Mapping(method, Map.copyOf(fields));
        List<LoggerFile> files = new ArrayList<>();
        for (String name : names) {
            try {
                LoggerFile file = new LoggerFile(folder, name, mapping);
                if (method.isEmpty()) {
                    throw Question.METHOD.asComplaint();
                }
                files.add(file.settled());
            } catch (InvalidInput e) {
                throw e.in(name);
            }
        }
        for (Role role : Role.values()) {
            List<Column> columns = files.stream()
                    .flatMap(file -> Stream.ofNullable(file.columns().get(role)))
                    .toList();
            if (columns.size() == files.size()
                    && columns.stream()
                                    .map(column -> List.of(column.label(), column.unit(), column.reversed()))
                                    .distinct()
                                    .count()
                            == 1) {
                Column column = columns.get(0);
                fields.putIfAbsent("columns." + role.key(), column.label());
                if (role.isChannel()) {
                    fields.putIfAbsent("units." + role.key(), column.unit());
                }
                if (column.reversed()) {
                    fields.putIfAbsent("signs." + role.key(), "reversed");
                }
            }
        }
        fields.putIfAbsent("specimen.name", Inputs.nameFrom(names.get(0)));
        fields.put("readings", String.join(Mapping.AND, names));
        return SheetJson.of(fields).getBytes(UTF_8);
    }

    /** Each sheet is tried before anything of it is stored, so that a broken one does not keep the others out. */
    private List<ResultEditor.Imported> delivery(
            List<Stored> files, Upload upload, @Nullable Integer projectId, Meter meter, List<Sentence> problems) {
        List<String> sheets = upload.dataSheets();
        List<Stored> archives =
                files.stream().filter(file -> !upload.holds(file.name())).toList();
        List<ResultEditor.Imported> results = new ArrayList<>();
        for (String sheet : sheets) {
            meter.count(results.size() + problems.size(), sheets.size());
            Dataset read;
            try {
                read = upload.read(sheet);
                read.reduce();
            } catch (InvalidInput e) {
                problems.add(e.sentence());
                continue;
            }
            List<Stored> parts = upload.extract(sheet).entrySet().stream()
                    .map(part -> store.put(part.getKey(), Content.of(part.getValue())))
                    .toList();
            results.add(editor.store(read, parts, archives, projectId));
        }
        if (results.isEmpty()) {
            throw new InvalidInput(problems.get(0));
        }
        return results;
    }
}
