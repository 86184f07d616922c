.. Generated from the part files. Change those, then run: python tools/generate.py

For ``neopixel_write``, each cell names the timing window that is missed most, and by
how many ns. A part marked *cannot* is sent through PIO or SPI instead, or refused.
For a 12 V or 24 V strip, read its chip's row.

.. list-table::
   :header-rows: 1
   :class: figures

   * - Part
     - RP2040, RP2350
     - ESP32
     - nRF52
     - Pi 4 and older
     - Pi 5
   * - Sends a zero as
     - 312/938
     - 316/948
     - 312/938
     - 407/815
     - 375/875
   * - Sends a one as
     - 703/547
     - 700/564
     - 750/500
     - 815/407
     - 875/375
   * - :doc:`/parts/apa106`
     - *cannot*
     - *cannot*
     - *cannot*
     - *cannot*
     - *cannot*
   * - :doc:`/parts/gs8208`
     - T1L by 197
     - T1L by 214
     - T1L by 150
     - T0H by 57
     - T0H by 25
   * - :doc:`/parts/pl9823`
     - **inside**
     - **inside**
     - **inside**
     - **inside**
     - **inside**
   * - :doc:`/parts/sk6812`
     - **inside**
     - **inside**
     - **inside**
     - T1H by 65
     - T1H by 125
   * - :doc:`/parts/sk6812mini`
     - **inside**
     - **inside**
     - **inside**
     - T1H by 65
     - T1H by 125
   * - :doc:`/parts/sk6812rgbw`
     - **inside**
     - **inside**
     - **inside**
     - T1H by 65
     - T1H by 125
   * - :doc:`/parts/sm16703p`
     - T1H by 97
     - T1H by 100
     - T1H by 50
     - T0H by 7
     - **inside**
   * - :doc:`/parts/tm1809`
     - **inside**
     - **inside**
     - **inside**
     - T0H by 17
     - **inside**
   * - :doc:`/parts/tm1814`
     - *cannot*
     - *cannot*
     - *cannot*
     - **inside**
     - *cannot*
   * - :doc:`/parts/ucs1903`
     - **inside**
     - **inside**
     - **inside**
     - T0L by 35
     - T1L by 25
   * - :doc:`/parts/ucs8903`
     - **inside**
     - **inside**
     - **inside**
     - T0L by 35
     - T1L by 25
   * - :doc:`/parts/ucs8904`
     - **inside**
     - **inside**
     - **inside**
     - T0L by 35
     - T1L by 25
   * - :doc:`/parts/ws2805`
     - T1L by 33
     - T1L by 16
     - T1L by 80
     - T1L by 173
     - T1L by 205
   * - :doc:`/parts/ws2811`
     - T1L by 33
     - T1L by 16
     - T1L by 80
     - T1L by 173
     - T1L by 205
   * - :doc:`/parts/ws2811400khz`
     - *cannot*
     - *cannot*
     - *cannot*
     - *cannot*
     - *cannot*
   * - :doc:`/parts/ws2812`
     - **inside**
     - **inside**
     - **inside**
     - T1L by 43
     - T1L by 75
   * - :doc:`/parts/ws2812b`
     - T1L by 127
     - T1L by 144
     - T1L by 80
     - T0H by 27
     - **inside**
   * - :doc:`/parts/ws2812b4020`
     - T1L by 33
     - T1L by 16
     - T1L by 80
     - T1L by 173
     - T1L by 205
   * - :doc:`/parts/ws2812bv5`
     - T1L by 33
     - T1L by 16
     - T1L by 80
     - T1L by 173
     - T1L by 205
   * - :doc:`/parts/ws2812c`
     - T1L by 127
     - T1L by 144
     - T1L by 80
     - T0H by 27
     - **inside**
   * - :doc:`/parts/ws2812cmini6p`
     - T1L by 33
     - T1L by 16
     - T1L by 80
     - T1L by 173
     - T1L by 205
   * - :doc:`/parts/ws2812d25515ma`
     - T1L by 167
     - T1L by 184
     - T1L by 120
     - T0H by 27
     - **inside**
   * - :doc:`/parts/ws2813`
     - T1L by 127
     - T1L by 144
     - T1L by 80
     - T0H by 27
     - **inside**
   * - :doc:`/parts/ws2813bmini`
     - T1L by 33
     - T1L by 16
     - T1L by 80
     - T1L by 173
     - T1L by 205
   * - :doc:`/parts/ws2813brgbw`
     - T1L by 33
     - T1L by 16
     - T1L by 80
     - T1L by 173
     - T1L by 205
   * - :doc:`/parts/ws2814`
     - T1L by 33
     - T1L by 16
     - T1L by 80
     - T1L by 173
     - T1L by 205
   * - :doc:`/parts/ws2815`
     - T1L by 127
     - T1L by 144
     - T1L by 80
     - T0H by 27
     - **inside**
   * - :doc:`/parts/ws2815bv1`
     - T1L by 53
     - T1L by 36
     - T1L by 100
     - T1L by 193
     - T1L by 225
   * - :doc:`/parts/ws2816`
     - **inside**
     - **inside**
     - **inside**
     - T0H by 87
     - T1L by 105
   * - :doc:`/parts/ws2818b`
     - T1L by 33
     - T1L by 16
     - T1L by 80
     - T1L by 173
     - T1L by 205
   * - :doc:`/parts/xl3210rgbcws2812b`
     - T1H by 197
     - T1H by 200
     - T1H by 150
     - T0L by 85
     - T0L by 25

SPI and PIO stay inside every timing window, by the margin in brackets. *Pixels* is
the most that Linux's default SPI buffer holds.

.. list-table::
   :header-rows: 1
   :class: figures

   * - Part
     - SPI, Pi 4 and older
     - Pixels
     - PIO, 125 MHz
     - PIO, 150 MHz
   * - :doc:`/parts/apa106`
     - 432/1296, 1296/432 (68)
     - 338
     - 320/1360, 1360/320 (120)
     - 333/1333, 1333/333 (123)
   * - :doc:`/parts/gs8208`
     - 296/888, 888/296 (38)
     - 320
     - 320/896, 896/320 (30)
     - 300/900, 900/300 (50)
   * - :doc:`/parts/pl9823`
     - 320/960, 960/320 (120)
     - 338
     - 360/880, 840/400 (140)
     - 360/880, 840/400 (140)
   * - :doc:`/parts/sk6812`
     - 320/960, 640/640 (60)
     - 336
     - 320/960, 680/600 (70)
     - 320/960, 680/600 (70)
   * - :doc:`/parts/sk6812mini`
     - 320/960, 640/640 (60)
     - 336
     - 320/960, 680/600 (70)
     - 320/960, 680/600 (70)
   * - :doc:`/parts/sk6812rgbw`
     - 320/960, 640/640 (60)
     - 252
     - 320/960, 680/600 (70)
     - 320/960, 680/600 (70)
   * - :doc:`/parts/sm16703p`
     - 320/960, 960/320 (40)
     - 328
     - 320/960, 896/384 (80)
     - 300/1000, 900/400 (100)
   * - :doc:`/parts/tm1809`
     - 320/960, 960/320 (20)
     - 328
     - 360/880, 840/400 (30)
     - 333/933, 800/467 (33)
   * - :doc:`/parts/tm1814`
     - *cannot*
     - 0
     - 360/880, 840/400 (50)
     - 360/880, 840/400 (50)
   * - :doc:`/parts/ucs1903`
     - 416/1248, 832/832 (134)
     - 340
     - 400/1000, 840/560 (150)
     - 400/1000, 840/560 (150)
   * - :doc:`/parts/ucs8903`
     - 408/1224, 816/816 (136)
     - 147
     - 400/1000, 840/560 (150)
     - 400/1067, 867/600 (150)
   * - :doc:`/parts/ucs8904`
     - 408/1224, 816/816 (136)
     - 110
     - 400/1000, 840/560 (150)
     - 400/1067, 867/600 (150)
   * - :doc:`/parts/ws2805`
     - 320/960, 640/640 (30)
     - 193
     - 320/960, 640/640 (30)
     - 320/960, 640/640 (30)
   * - :doc:`/parts/ws2811`
     - 320/960, 640/640 (30)
     - 320
     - 320/960, 640/640 (30)
     - 320/960, 640/640 (30)
   * - :doc:`/parts/ws2811400khz`
     - 624/1872, 1248/1248 (22)
     - 339
     - 480/2000, 1200/1280 (130)
     - 500/2000, 1200/1300 (150)
   * - :doc:`/parts/ws2812`
     - 296/888, 592/592 (42)
     - 337
     - 400/840, 680/560 (100)
     - 400/840, 680/560 (100)
   * - :doc:`/parts/ws2812b`
     - 310/930, 930/310 (10)
     - 321
     - 320/920, 880/360 (60)
     - 320/920, 880/360 (60)
   * - :doc:`/parts/ws2812b4020`
     - 320/960, 640/640 (40)
     - 323
     - 320/960, 640/640 (40)
     - 320/960, 640/640 (40)
   * - :doc:`/parts/ws2812bv5`
     - 320/960, 640/640 (40)
     - 323
     - 320/960, 640/640 (40)
     - 320/960, 640/640 (40)
   * - :doc:`/parts/ws2812c`
     - 320/960, 960/320 (40)
     - 323
     - 320/896, 896/320 (60)
     - 300/900, 900/300 (80)
   * - :doc:`/parts/ws2812cmini6p`
     - 320/960, 640/640 (30)
     - 323
     - 320/960, 640/640 (30)
     - 320/960, 640/640 (30)
   * - :doc:`/parts/ws2812d25515ma`
     - 320/960, 960/320 (40)
     - 323
     - 320/896, 896/320 (60)
     - 300/900, 900/300 (80)
   * - :doc:`/parts/ws2813`
     - 320/960, 960/320 (20)
     - 321
     - 320/960, 896/384 (20)
     - 333/933, 933/333 (33)
   * - :doc:`/parts/ws2813bmini`
     - 320/960, 640/640 (30)
     - 323
     - 320/960, 640/640 (30)
     - 320/960, 640/640 (30)
   * - :doc:`/parts/ws2813brgbw`
     - 320/960, 640/640 (40)
     - 242
     - 320/960, 640/640 (40)
     - 320/960, 640/640 (40)
   * - :doc:`/parts/ws2814`
     - 320/960, 640/640 (30)
     - 240
     - 320/960, 640/640 (30)
     - 320/960, 640/640 (30)
   * - :doc:`/parts/ws2815`
     - 320/960, 960/320 (60)
     - 321
     - 320/960, 960/320 (60)
     - 300/1000, 1000/300 (80)
   * - :doc:`/parts/ws2815bv1`
     - 320/960, 640/640 (30)
     - 323
     - 320/1024, 640/704 (60)
     - 300/1100, 700/700 (80)
   * - :doc:`/parts/ws2816`
     - 320/960, 640/640 (0)
     - 161
     - 256/1088, 640/704 (56)
     - 267/1067, 667/667 (53)
   * - :doc:`/parts/ws2818b`
     - 320/960, 640/640 (40)
     - 323
     - 320/960, 640/640 (40)
     - 320/960, 640/640 (40)
   * - :doc:`/parts/xl3210rgbcws2812b`
     - 320/960, 960/320 (20)
     - 331
     - 360/960, 960/360 (40)
     - 360/960, 960/360 (40)

The SPI clocks of an nRF52 are powers of two, which suit only
:doc:`/parts/apa106`, :doc:`/parts/pl9823`, :doc:`/parts/sm16703p`, :doc:`/parts/ucs1903`, :doc:`/parts/ucs8903`, :doc:`/parts/ucs890312v`, :doc:`/parts/ucs8904`, :doc:`/parts/ucs890424v`, :doc:`/parts/ws2812c`, :doc:`/parts/ws2815`, :doc:`/parts/ws2815bv1`. For other parts, use a pin there.
