import time

import board
import cv2

from ws28xx_hal import Strip
from ws28xx_hal.matrix import Matrix

video = cv2.VideoCapture("clip.mp4")  # Or 0, for the first USB camera.
if not video.isOpened():
    raise SystemExit("Cannot open the video")
frame_s = 1 / (video.get(cv2.CAP_PROP_FPS) or 30)

with Strip(board.SPI(), 16 * 16, gamma=2.2, max_ma=2000) as strip:
    matrix = Matrix(strip, 16, 16)
    while video.grab():
        due = time.monotonic() + frame_s
        _, frame = video.retrieve()
        small = cv2.resize(frame, (16, 16), interpolation=cv2.INTER_AREA)
        matrix.draw(cv2.cvtColor(small, cv2.COLOR_BGR2RGB))
        time.sleep(max(due - time.monotonic(), 0))
