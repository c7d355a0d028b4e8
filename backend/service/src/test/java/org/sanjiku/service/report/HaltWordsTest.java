package org.sanjiku.service.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sanjiku.protocol.Halt;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Text;

class HaltWordsTest {
    private static final Words EN = Words.in(Language.EN);
    private static final Words JA = Words.in(Language.JA);

    /** A report quotes halts, so the PDF's font must have their characters. */
    @ParameterizedTest
    @EnumSource(
            value = Halt.Kind.class,
            mode = EnumSource.Mode.EXCLUDE,
            names = {"HOLDING", "OTHER"})
    void everyKindHasTheAgentsEnglishAndPrintableJapanese(Halt.Kind kind) {
        Halt halt = Halt.holding(Halt.of(kind, "1", "2", "3"));
        Set<String> missing = new TreeSet<>();
        new Fonts(null).printable(JA.say(HaltWords.of(halt)), missing);

        assertThat(EN.say(HaltWords.of(halt))).isEqualTo(halt.text());
        assertThat(JA.say(HaltWords.of(halt))).doesNotContainPattern("[a-z]{3}");
        assertThat(missing).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "the end of compression, 圧縮の終点",
        "the end of torsion, ねじりの終点",
        "contact with the cap, キャップとの接触位置",
        "the end of the burette, ビュレットの端",
        "the end of the piston's allowed travel, ピストンの可動範囲の端",
        "the edge of the band around the consolidation stress, 圧密応力の許容範囲の端",
        "a back pressure above the cell pressure, セル圧を超える背圧",
        "a lateral strain of 0.1 %, 側方ひずみ 0.1 %",
        "a ratio of lateral to axial stress of 0.2, 側方向と軸方向の応力比 0.2",
        "contact under manual control, 手動操作中の接触荷重",
        "a difference between the inner and the cell pressure, 内圧とセル圧の差の限界",
        "the rig's limit on axial_load_n, 試験機の axial_load_n の限界",
        "the commissioning limit on torque_nm, 試運転点検の限界（torque_nm）",
        "a limit of our own, a limit of our own"
    })
    void aLimitIsWordedByItsName(String name, String japanese) {
        assertThat(EN.say(HaltWords.limit(name))).isEqualTo(name);
        assertThat(JA.say(HaltWords.limit(name))).isEqualTo(japanese);
    }

    @Test
    void aStoredHaltIsWordedByItsKindAndKeepsTheAgentsOwnEnglish() {
        Text phrase = Text.phrase("finding.halted", "gauge frozen", "sensor_stuck", "volume_mm3");

        assertThat(JA.plain(phrase)).isEqualTo("試験中に試験機が自動停止した（volume_mm3 のセンサーが固着しています）。");
        assertThat(EN.plain(phrase)).isEqualTo("The rig stopped by itself during the test: gauge frozen.");
    }

    @Test
    void phrasesThatAnEarlierReleaseStoredAreShownWhole() {
        assertThat(List.of(
                        Text.phrase("event.halted", "reached the end of the burette"),
                        Text.phrase("event.halted", HaltWords.AHEAD_OF_DATABASE.text()),
                        Text.phrase("event.halted", "the door is open"),
                        Text.phrase(
                                "alarm.stopped.words",
                                "device a has no valid value for b; stopped and holding: reached contact with the cap"),
                        Text.phrase("alarm.capacity.words", "950", "the rig's limit on axial_load_n", "1000"),
                        Text.phrase("manual.command", "axial +1 mm; drainage open")))
                .extracting(JA::plain)
                .containsExactly(
                        "試験機が停止し、保持しています：ビュレットの端に到達。",
                        "試験機が停止し、保持しています：復元の後などで、試験機がデータベースの記録より先に進んでいました。続ける前に供試体を確認してください。",
                        "試験機が停止し、保持しています：the door is open。",
                        "試験機からの報告：装置 a の b の値が無効です; 停止して保持中：キャップとの接触位置に到達",
                        "950 に達しました。試験機の axial_load_n の限界は 1000 です。",
                        "axial +1 mm; drainage open");
    }

    @Test
    @SuppressWarnings("deprecation")
    void translatingByTextKnowsHaltsAndLeavesTheRest() {
        assertThat(JA.translate("reached the end of torsion")).isEqualTo("ねじりの終点に到達");
        assertThat(JA.translate("must be given; twice")).isEqualTo("must be given; twice");
    }

    @Test
    void aQuotedSentenceFallsBackOnItsEnglishWhereItsCodeIsUnknown() {
        Text known = Quotations.quoting("manual.command", List.of(), Sentence.of("manual.move_axial", "+1"));
        Text unknown = Text.phrase("manual.command", "heater on", "{\"code\":\"manual.heater\",\"args\":[]}");

        assertThat(List.of(known, unknown)).extracting(JA::plain).containsExactly("ピストン +1 mm", "heater on");
    }
}
