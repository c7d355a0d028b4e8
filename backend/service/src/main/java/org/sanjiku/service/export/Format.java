package org.sanjiku.service.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.reduction.Option;

/** Each is known by its file's extension. */
public enum Format {
    XML("application/xml"),
    AGS("text/plain;charset=US-ASCII"),
    XLSX("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    CSV("text/csv;charset=UTF-8");

    private final String mediaType;

    public interface Body {
        void writeTo(OutputStream out) throws IOException;
    }

    /** @param notes what was left out or is missing */
    public record File(Body body, List<Sentence> notes) {
        /** For warnings that have no translation. */
        public File(List<String> warnings, Body body) {
            this(body, warnings.stream().map(Sentence::verbatim).toList());
        }

        /** The notes in English. */
        public List<String> warnings() {
            return notes.stream().map(Sentence::english).toList();
        }
    }

    Format(String mediaType) {
        this.mediaType = mediaType;
    }

    public static Optional<Format> ofFile(String name) {
        return Stream.of(values())
                .filter(format -> name.toLowerCase(Locale.ROOT).endsWith("." + format.extension()))
                .findFirst();
    }

    public String extension() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String mediaType() {
        return mediaType;
    }

    /** @throws InvalidInput if a valid file needs something that must be asked for. Once it returns, only writing can fail */
    public File of(Export export) {
        if ((this == XML || this == AGS)
                && export.series().specimens().stream()
                        .anyMatch(specimen -> specimen.setup().has(Option.NOT_RECOMPUTED))) {
            throw new InvalidInput(Sentence.of("export.not_recomputed", name()));
        }
        return switch (this) {
            case XML -> new DeliverySheet(export).file();
            case AGS -> new AgsResults(export).file();
            case XLSX -> new File(List.of(), out -> Spreadsheets.xlsx(new Tables(export), out));
            case CSV -> new File(List.of(), out -> Spreadsheets.csv(new Tables(export), out));
        };
    }
}
