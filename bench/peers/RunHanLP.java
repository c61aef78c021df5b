import com.hankcs.hanlp.HanLP;
import com.hankcs.hanlp.mining.word.WordInfo;
import com.hankcs.hanlp.seg.Other.DoubleArrayTrieSegment;
import com.hankcs.hanlp.seg.Segment;
import com.hankcs.hanlp.seg.common.Term;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Paths;

/** Runs HanLP on a UTF-8 file: RunHanLP discover|words|segment FILE. */
public final class RunHanLP {
    public static void main(String[] args) throws IOException {
        try (BufferedReader text = Files.newBufferedReader(Paths.get(args[1]));
                Writer out = new BufferedWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), 1 << 16)) {
            if (args[0].equals("segment")) {
                segment(text, out);
            } else {
                discover(text, out, args[0].equals("discover"));
            }
        }
    }

    /** NewWordDiscover at its default thresholds, with or without the words that HanLP knows. */
    private static void discover(BufferedReader text, Writer out, boolean onlyNew) throws IOException {
        for (WordInfo word : HanLP.extractWords(text, 20000, onlyNew)) {
            out.write(word.text + " " + word.frequency + "\n");
        }
    }

    private static void segment(BufferedReader text, Writer out) throws IOException {
        Segment segmenter = new DoubleArrayTrieSegment();
        for (String line = text.readLine(); line != null; line = text.readLine()) {
            for (Term term : segmenter.seg(line)) {
                out.write(term.word);
                out.write(' ');
            }
            out.write('\n');
        }
    }
}
