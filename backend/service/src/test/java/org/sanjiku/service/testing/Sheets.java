package org.sanjiku.service.testing;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Input files for tests, made from the examples. */
public final class Sheets {
    public static final Path EXAMPLES = Outside.ROOT.resolve("examples");
    public static final JsonMapper JSON = JsonMapper.shared();

    private Sheets() {}

    public static Path example(String name) {
        return EXAMPLES.resolve(name).resolve("sheet.json");
    }

    /** A copy of an example with its sheet and its readings changed. */
    public static Path edited(Path folder, String name, Consumer<ObjectNode> sheet, UnaryOperator<String> readings)
            throws IOException {
        ObjectNode json = (ObjectNode) JSON.readTree(example(name));
        sheet.accept(json);
        Files.createDirectories(folder);
        Files.writeString(
                folder.resolve("readings.csv"),
                readings.apply(Files.readString(example(name).resolveSibling("readings.csv"))));
        return Files.writeString(folder.resolve("sheet.json"), json.toPrettyString());
    }

    /** Changes the rows of a readings file, each given with its index in its stage under the name {@code row}. */
    public static String rewrite(String csv, BiConsumer<String, Map<String, Double>> change) {
        List<String> lines = csv.lines().toList();
        List<String> header = List.of(lines.get(0).split(",", -1));
        StringBuilder out = new StringBuilder(lines.get(0)).append('\n');
        Map<String, Double> counts = new HashMap<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] fields = line.split(",", -1);
            Map<String, Double> row = new HashMap<>(Map.of("row", counts.merge(fields[0], 1.0, Double::sum) - 1));
            IntStream.range(1, fields.length).forEach(i -> row.put(header.get(i), Double.parseDouble(fields[i])));
            change.accept(fields[0], row);
            out.append(header.stream()
                    .skip(1)
                    .map(name -> String.valueOf(row.get(name)))
                    .collect(Collectors.joining(",", fields[0] + ",", "\n")));
        }
        return out.toString();
    }

    public static byte[] picture(int width, int height, String format) throws IOException {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = image.createGraphics();
        canvas.setColor(new Color(0xdde4ea));
        canvas.fillRect(0, 0, width, height);
        canvas.setColor(new Color(0x8a6d4a));
        canvas.fillOval(width / 4, height / 10, width / 2, height * 8 / 10);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageIO.write(image, format, out);
        return out.toByteArray();
    }

    /**
     * A drained data sheet whose sums can be done by hand. Each specimen is 10 cm high with 20 cm² after consolidation and
     * fails at 10 % with no change of volume, at 450 N and 850 N: 202.5 and 382.5 kPa.
     */
    public static String dataSheet() {
        return """
                <?xml version="1.0" encoding="UTF-8"?>
                <!DOCTYPE 土の三軸圧縮試験UU_CU_CUb_CDデータシート情報 SYSTEM "B0521_04.DTD">
                <土の三軸圧縮試験UU_CU_CUb_CDデータシート情報 DTD_version="04">
                <標題情報><試験コード>B0524</試験コード><調査件名>堤防調査①</調査件名><位置情報><試料番号>T-9</試料番号></位置情報></標題情報>
                <試験情報>
                <試料情報><供試体の作製方法>トリミング法</供試体の作製方法><土粒子の密度>-1</土粒子の密度></試料情報>
                %s%s<強度定数><全応力><正規圧密_c>6.7</正規圧密_c><正規圧密_φ>28.3</正規圧密_φ></全応力></強度定数>
                </試験情報>
                </土の三軸圧縮試験UU_CU_CUb_CDデータシート情報>
                """.formatted(specimen(300, 450, "203"), specimen(400, 850, "383"));
    }

    private static String specimen(int cellKpa, int loadN, String statedKpa) {
        return """
                <供試体>
                <試験条件><ひずみ速度>0.1</ひずみ速度><セル圧>%d</セル圧><背圧>200</背圧></試験条件>
                <初期状態><初期状態_平均直径>5.08</初期状態_平均直径><初期状態_平均高さ>10.2</初期状態_平均高さ></初期状態>
                <圧密前><圧密前_高さ>10.1</圧密前_高さ><圧密前_体積>206</圧密前_体積></圧密前>
                <圧密後><圧密後_体積変化量>6</圧密後_体積変化量><圧密後_軸変位量>0.1</圧密後_軸変位量></圧密後>
                <炉乾燥後><炉乾燥質量>290</炉乾燥質量></炉乾燥後>
                <軸圧縮過程><軸変位量>0</軸変位量><軸圧縮力>0</軸圧縮力><ΔV>0</ΔV></軸圧縮過程>
                <軸圧縮過程><軸変位量>1.0</軸変位量><軸圧縮力>%d</軸圧縮力><主応力差σa_σr>1</主応力差σa_σr><ΔV>0</ΔV></軸圧縮過程>
                <軸圧縮過程><軸変位量>1.6</軸変位量><軸圧縮力>400</軸圧縮力><ΔV>-1.0</ΔV></軸圧縮過程>
                <軸圧縮過程><軸圧縮過程_経過時間>9999</軸圧縮過程_経過時間><軸変位量></軸変位量></軸圧縮過程>
                <主応力差最大時><圧縮強さ_σa_σr_max>%s</圧縮強さ_σa_σr_max></主応力差最大時>
                </供試体>
                """.formatted(cellKpa, loadN, statedKpa);
    }
}
