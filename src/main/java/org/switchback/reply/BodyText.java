package org.switchback.reply;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.switchback.base.text.NameMemo;
import org.switchback.reply.body.ReplyFailures;

/** Turns a body into text. Bytes that fit no encoding that the reply names are a failure, never a replacement mark. */
public final class BodyText {
    private static final Pattern CHARSET = Pattern.compile("(?i)charset\\s*=\\s*[\"']?([\\w.:+-]+)");
    private static final Pattern DECLARATION = Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w.:+-]+)");

    private static final NameMemo<Optional<Charset>> IN_CONTENT_TYPE =
            new NameMemo<>(type -> Optional.ofNullable(named(CHARSET.matcher(type))));

    private BodyText() {}

    /** Throws SERVICE_FAILED if the bytes are not text in the encoding that they or the content type name. */
    public static String decode(byte[] body, String contentType) {
        List<Charset> candidates = candidates(body, contentType);
        for (Charset charset : candidates) {
            String text = decode(body, charset);
            if (text != null) {
                return text.startsWith("\uFEFF") ? text.substring(1) : text;
            }
        }
        throw ReplyFailures.failure("the reply is not valid " + candidates.get(0)
                + " text: it is cut, binary, or in an encoding that it does not name");
    }

    private static @Nullable String decode(byte[] body, Charset charset) {
        // The lenient decoder is much faster, and leaves a replacement mark wherever the strict one would fail.
        String text = new String(body, charset);
        if (text.indexOf('\uFFFD') < 0) {
            return text;
        }
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(body)).toString();
        } catch (CharacterCodingException e) {
            return null;
        }
    }

    private static List<Charset> candidates(byte[] body, String contentType) {
        Charset evident = evident(body);
        if (evident != null) {
            return List.of(evident);
        }
        Charset header = IN_CONTENT_TYPE.get(contentType).orElse(null);
        boolean json = body.length > 0 && (body[0] == '{' || body[0] == '[');
        Charset declared =
                json ? null : named(DECLARATION.matcher(new String(body, 0, Math.min(body.length, 200), ISO_8859_1)));
        // Text in another encoding is almost never valid UTF-8, and servers put Latin-1 on anything by default.
        boolean doubtful = declared == null && (ISO_8859_1.equals(header) || US_ASCII.equals(header));
        List<Charset> candidates = new ArrayList<>(3);
        if (doubtful || UTF_8.equals(header)) {
            candidates.add(UTF_8);
        }
        for (Charset charset : new @Nullable Charset[] {declared, header, UTF_8}) {
            if (charset != null) {
                candidates.add(charset);
            }
        }
        return candidates;
    }

    /** By the byte order mark, or else by the zero bytes around a first character that is always ASCII. */
    private static @Nullable Charset evident(byte[] body) {
        if (body.length < 2) {
            return null;
        }
        int first = (body[0] & 0xFF) << 8 | (body[1] & 0xFF);
        boolean zerosFollow = body.length >= 4 && body[2] == 0 && body[3] == 0;
        if (first == 0xEFBB) {
            return UTF_8;
        }
        if (first == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (first == 0xFFFE || body[1] == 0) {
            return zerosFollow ? Charset.forName("UTF-32LE") : UTF_16LE;
        }
        return first == 0xFEFF || body[0] == 0 ? UTF_16BE : null;
    }

    /** A name of a wide encoding is wrong here, since {@link #evident} would have seen it. */
    private static @Nullable Charset named(Matcher name) {
        try {
            Charset charset = name.find() ? Charset.forName(name.group(1)) : null;
            return charset == null || charset.name().matches("UTF-(16|32).*") ? null : charset;
        } catch (IllegalArgumentException unknown) {
            return null;
        }
    }
}
