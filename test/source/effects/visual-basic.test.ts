import { expect, test } from 'vitest';
import { endpointsIn } from '../../support/configs.js';
import { csharp, faultsIn, serve, visualBasic } from '../../support/programs.js';

const SERVE = `Using host As New ServiceHost(GetType(Orders))
  host.AddServiceEndpoint(GetType(IOrders), b, url)
  host.Open()
End Using`;
const URL = 'Dim url = "net.tcp://shop/a"';
const TCP = `${URL}\nDim b As New NetTcpBinding`;
const TUNED = 'b.Security.Mode = SecurityMode.None : b.MaxBufferSize = 1024';

const resultOf = async (files) => ({
  rows: (await endpointsIn(files)).map(({ file, line, config, ...row }) => row),
  faults: await faultsIn(files),
});

test.each([
  ['assignments', `${TCP}\n${TUNED}`],
  ['any letter case', `${URL}\ndim B as new nettcpbinding(securitymode.none)\nb.MAXBUFFERSIZE = &H400`],
  ['an initializer', `${URL}\nDim b = New NetTcpBinding(SecurityMode.None) With {.MaxBufferSize = 2 ^ 10}`],
  [
    'With',
    `${TCP}\nWith b\n.MaxBufferSize = CInt("1024")\nWith .Security\n.Mode = SecurityMode.None\nEnd With\nEnd With`,
  ],
  [
    'line continuations',
    `${URL}\nDim b As _\n New NetTcpBinding(\n securityMode:=SecurityMode.None\n)\nb.MaxBufferSize = 2048 \\ 2`,
  ],
  [
    'concatenation',
    `Dim b As New NetTcpBinding()\nDim url As String = "net.tcp:" & "//shop"\nurl &= $"/{"a"}"\n${TUNED}`,
  ],
  [
    'If',
    `${TCP}\nIf url.StartsWith("http") OrElse b Is Nothing Then\nReturn\nElseIf Not url = "" Then\n${TUNED}\nEnd If`,
  ],
  [
    'If()',
    `${URL}\nDim b As New NetTcpBinding(If(url <> "", SecurityMode.None, SecurityMode.Message))\nb.MaxBufferSize = 1024`,
  ],
  [
    'IIf()',
    `${URL}\nDim b As New NetTcpBinding(CType(IIf(url <> "", SecurityMode.None, SecurityMode.Message), SecurityMode))\nb.MaxBufferSize = 1024`,
  ],
  [
    'Select Case',
    `${TCP}\nSelect Case New Uri(url).Scheme\nCase "http", "https"\nExit Sub\nCase Else\n${TUNED}\nEnd Select`,
  ],
  [
    'For Each',
    `${TCP}\nFor Each size In {512, 1024}\nb.MaxBufferSize = size\nNext\nb.Security.Mode = SecurityMode.None`,
  ],
  ['Try', `${TCP}\nTry\n${TUNED}\nCatch e As Exception\nThrow\nEnd Try`],
  [
    'a cast',
    `${URL}\nDim b As Binding = New NetTcpBinding(SecurityMode.None)\nDirectCast(b, NetTcpBinding).MaxBufferSize = 1024`,
  ],
  [
    'a call without parentheses',
    `${URL}\nDim b = Make`,
    `Function Make() As Binding\nDim b As New NetTcpBinding\n${TUNED}\nMake = b\nEnd Function`,
  ],
  [
    'ByRef',
    `${URL}\nDim b As NetTcpBinding = Nothing\nCall Make(b)`,
    `Sub Make(ByRef b As NetTcpBinding)\nb = New NetTcpBinding\n${TUNED}\nEnd Sub`,
  ],
  ['a field', `${URL}\n${TUNED}`, 'Private ReadOnly b As New NetTcpBinding()'],
  [
    'a subclass',
    `${URL}\nDim b As New Small()`,
    '',
    'Class Small\nInherits NetTcpBinding\nSub New()\nMyBase.New(SecurityMode.None)\nMe.MaxBufferSize = 1024\nEnd Sub\nEnd Class',
  ],
])('VB equals C#: %s', async (_, statements, members = '', types = '') => {
  const expected = await resultOf(csharp(serve('new NetTcpBinding(SecurityMode.None) { MaxBufferSize = 1024 }')));
  expect(expected.rows).toMatchObject([{ securityMode: 'None', settings: { maxBufferSize: '1024' } }]);
  expect(await resultOf(visualBasic(`${statements}\n${SERVE}`, { members, types }))).toEqual(expected);
});
