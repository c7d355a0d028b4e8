package org.sanjiku.agent.modbus;

import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.ModbusSlaveException;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import com.ghgande.j2mod.modbus.util.ModbusUtil;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;

/** The layout of an RTU frame: unit, function, data, and a CRC of two bytes. */
final class RtuFrame {
    /** The first bytes of a reply, which give its length. */
    static final int HEADER_BYTES = 3;

    private static final int CRC_BYTES = 2;
    private static final int WRITE_REPLY_BYTES = 8;

    private RtuFrame() {}

    static byte[] encode(ModbusRequest request) throws IOException {
        ByteArrayOutputStream frame = new ByteArrayOutputStream();
        request.setHeadless();
        request.writeTo(new DataOutputStream(frame));
        for (int part : ModbusUtil.calculateCRC(frame.toByteArray(), 0, frame.size())) {
            frame.write(part);
        }
        return frame.toByteArray();
    }

    static int replyLength(byte[] header) {
        if (isRefusal(header)) {
            return HEADER_BYTES + CRC_BYTES;
        }
        return isRead(header) ? HEADER_BYTES + Byte.toUnsignedInt(header[2]) + CRC_BYTES : WRITE_REPLY_BYTES;
    }

    static boolean hasValidCrc(byte[] frame) {
        int end = frame.length - CRC_BYTES;
        int[] crc = ModbusUtil.calculateCRC(frame, 0, end);
        return frame[end] == (byte) crc[0] && frame[end + 1] == (byte) crc[1];
    }

    /** Compares the unit, the function, and a read's count or a write's address. RTU has no request number to compare. */
    static boolean answers(byte[] reply, byte[] request) {
        if (reply[0] != request[0] || (reply[1] & ~Modbus.EXCEPTION_OFFSET & 0xFF) != request[1]) {
            return false;
        }
        if (isRefusal(reply)) {
            return true;
        }
        return isRead(reply)
                ? Byte.toUnsignedInt(reply[2]) == 2 * Byte.toUnsignedInt(request[5])
                : Arrays.equals(reply, 2, 4, request, 2, 4);
    }

    static ModbusResponse decode(byte[] reply) throws IOException, ModbusSlaveException {
        if (isRefusal(reply)) {
            throw new ModbusSlaveException(Byte.toUnsignedInt(reply[2]));
        }
        ModbusResponse response = ModbusResponse.createModbusResponse(reply[1]);
        response.setHeadless();
        response.readFrom(new DataInputStream(new ByteArrayInputStream(reply)));
        return response;
    }

    private static boolean isRefusal(byte[] frame) {
        return (frame[1] & Modbus.EXCEPTION_OFFSET) != 0;
    }

    private static boolean isRead(byte[] frame) {
        return frame[1] == Modbus.READ_MULTIPLE_REGISTERS || frame[1] == Modbus.READ_INPUT_REGISTERS;
    }
}
